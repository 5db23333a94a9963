#include <charconv>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <disccover/algebra/error.hpp>
#include <disccover/algebra/text.hpp>
#include <disccover/io/detail/json.hpp>
#include <disccover/io/detail/source.hpp>

namespace disccover::detail {

class JsonDocument::Builder {
 public:
  using Kind = Json::Kind;
  explicit Builder(JsonDocument& document) : tokens_(document.tokens_), pool_(document.pool_) {}

  bool null() { return add(Kind::kNull, ""); }
  bool boolean(bool value) { return add(Kind::kBool, value ? "1" : ""); }
  bool number_integer(std::int64_t value) { return add(Kind::kNumber, std::to_string(value)); }
  bool number_unsigned(std::uint64_t value) { return add(Kind::kNumber, std::to_string(value)); }
  bool number_float(long double /*value*/, std::string text) {
    std::replace(text.begin(), text.end(), ',',
                 '.');  // The lexer writes the locale's decimal mark.
    return add(Kind::kNumber, text);
  }
  bool string(const std::string& text) { return add(Kind::kString, text); }
  bool key(const std::string& text) { return add(Kind::kString, text); }
  static bool binary(const nlohmann::json::binary_t& /*bytes*/) { return false; }
  bool start_object(std::size_t /*size*/) { return open(Kind::kObject); }
  bool start_array(std::size_t /*size*/) { return open(Kind::kArray); }
  bool end_object() { return end_array(); }
  bool end_array() {
    tokens_[open_.back()].place = static_cast<std::uint32_t>(tokens_.size());
    open_.pop_back();
    return true;
  }
  static bool parse_error(std::size_t /*at*/, const std::string& /*token*/,
                          const std::exception& error) {
    std::string_view message = error.what();
    message.remove_prefix(message.find("] ") + 2);
    throw InputError("bad JSON: " + excerpt(message.substr(0, message.find("; last read")), 160));
  }

 private:
  bool add(Kind kind, std::string_view text) {
    if (!open_.empty()) ++tokens_[open_.back()].size;
    tokens_.push_back(
        {kind, static_cast<std::uint32_t>(text.size()), static_cast<std::uint32_t>(pool_.size())});
    pool_ += text;
    return true;
  }
  bool open(Kind kind) {
    if (open_.size() >= kMaxNesting)
      throw LimitError(fmt::format("JSON is nested more than {} deep", kMaxNesting));
    add(kind, "");
    open_.push_back(tokens_.size() - 1);
    return true;
  }

  std::vector<Token>& tokens_;
  std::string& pool_;
  std::vector<std::size_t> open_;
};

JsonDocument::JsonDocument(std::string_view text) {
  Builder builder(*this);
  nlohmann::json::sax_parse(text, &builder);
}

Json::Kind Json::kind() const { return document_->tokens_[at_].kind; }

Json Json::next() const {
  return {*document_, kind() >= Kind::kArray ? document_->tokens_[at_].place : at_ + 1};
}

void Json::fail(const std::string& cause) const {
  std::string path;
  for (Json parent = document_->root(); parent.at_ != at_;) {
    Json child(*document_, parent.at_ + 1);
    Json before = child;
    std::size_t index = 0;
    for (; child.next().at_ <= at_; ++index) before = std::exchange(child, child.next());
    path += parent.kind() == Kind::kArray ? fmt::format("[{}]", index)
                                          : (path.empty() ? "" : ".") + excerpt(before.text());
    parent = child;
  }
  throw InputError(path.empty() ? cause : fmt::format("at {}: {}", path, cause));
}

void Json::expect(Kind wanted, const char* name) const {
  if (kind() != wanted) fail(fmt::format("expected {}", name));
}

std::optional<Json> Json::find(std::string_view key) const {
  expect(Kind::kObject, "an object");
  std::optional<Json> found;
  for (Json item(*document_, at_ + 1); item.at_ < next().at_; item = item.next().next()) {
    if (item.text() != key) continue;
    if (found) fail(fmt::format("the key \"{}\" appears twice", key));
    found = item.next();
  }
  return found;
}

Json Json::operator[](std::string_view key) const {
  const std::optional<Json> found = find(key);
  if (!found) fail(fmt::format("\"{}\" is missing", key));
  return *found;
}

void Json::allow(std::initializer_list<std::string_view> keys) const {
  expect(Kind::kObject, "an object");
  for (Json item(*document_, at_ + 1); item.at_ < next().at_; item = item.next().next()) {
    if (std::find(keys.begin(), keys.end(), item.text()) == keys.end())
      fail(fmt::format("unknown key \"{}\"", excerpt(item.text())));
  }
}

std::size_t Json::size() const {
  expect(Kind::kArray, "an array");
  return document_->tokens_[at_].size;
}

std::vector<Json> Json::items(std::size_t count) const {
  if (size() != count) fail(fmt::format("expected {} items, not {}", count, size()));
  std::vector<Json> result;
  result.reserve(count);
  for_each([&](const Json& item) { result.push_back(item); });
  return result;
}

std::string_view Json::text() const {
  if (kind() != Kind::kString) expect(Kind::kNumber, "a number");
  return std::string_view(document_->pool_)
      .substr(document_->tokens_[at_].place, document_->tokens_[at_].size);
}

std::string_view Json::string() const {
  expect(Kind::kString, "a string");
  return text();
}

Real Json::number() const {
  const std::string_view digits = text();
  try {
    return parse_number(digits);
  } catch (const InputError& error) {
    fail(error.what());
  }
}

std::int64_t Json::integer(std::int64_t least, std::int64_t most) const {
  expect(Kind::kNumber, "an integer");
  std::int64_t value = 0;
  const auto [end, code] = std::from_chars(text().begin(), text().end(), value);
  if (code != std::errc() || end != text().end() || value < least || value > most)
    fail(fmt::format("expected an integer from {} to {}", least, most));
  return value;
}

bool Json::boolean() const {
  expect(Kind::kBool, "true or false");
  return document_->tokens_[at_].size != 0;
}

std::string json_string(std::string_view text) {
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace disccover::detail
