// JSON that keeps each number's own text, in 12 bytes a value.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <disccover/algebra/real.hpp>

namespace disccover::detail {

class JsonDocument;

/// A view of one value. A call that does not fit its kind throws `InputError`, naming its path.
class Json {
 public:
  enum class Kind : std::uint8_t { kNull, kBool, kNumber, kString, kArray, kObject };
  Json(const JsonDocument& document, std::uint32_t at) : document_(&document), at_(at) {}

  [[nodiscard]] Kind kind() const;
  [[nodiscard]] std::optional<Json> find(std::string_view key) const;
  Json operator[](std::string_view key) const;
  /// Refuses any other key.
  void allow(std::initializer_list<std::string_view> keys) const;

  [[nodiscard]] std::size_t size() const;
  /// The items of an array of just that size.
  [[nodiscard]] std::vector<Json> items(std::size_t count) const;
  template <class Visit>
  void for_each(const Visit& visit) const {
    std::size_t left = size();
    for (Json item(*document_, at_ + 1); left > 0; --left, item = item.next()) visit(item);
  }

  template <class Visit>
  void for_each_member(const Visit& visit) const {
    expect(Kind::kObject, "an object");
    for (Json key(*document_, at_ + 1); key.at_ < next().at_; key = key.next().next())
      visit(key.text(), key.next());
  }

  [[nodiscard]] std::string_view string() const;
  /// Of a number or a string.
  [[nodiscard]] std::string_view text() const;
  [[nodiscard]] Real number() const;
  [[nodiscard]] std::int64_t integer(std::int64_t least, std::int64_t most) const;
  [[nodiscard]] bool boolean() const;

  [[noreturn]] void fail(const std::string& cause) const;

 private:
  [[nodiscard]] Json next() const;
  void expect(Kind wanted, const char* name) const;

  const JsonDocument* document_;
  std::uint32_t at_;
};

class JsonDocument {
 public:
  /// Throws `InputError`, with the line and column, for text that is not JSON.
  explicit JsonDocument(std::string_view text);
  [[nodiscard]] Json root() const { return {*this, 0}; }

 private:
  friend class Json;
  class Builder;
  // In preorder; an object's keys and values alternate.
  struct Token {
    Json::Kind kind;
    std::uint32_t size;   // Of a text, or the number of children.
    std::uint32_t place;  // Of a text in the pool, or of the token after the last descendant.
  };
  std::vector<Token> tokens_;
  std::string pool_;
};

/// A JSON string.
std::string json_string(std::string_view text);

}  // namespace disccover::detail
