// What the HTML pages share. A page loads nothing, and gets only numbers and our own sentences, so
// no text of a user's can become markup or script.
#pragma once

#include <string>
#include <string_view>

#include <disccover/core/point.hpp>

namespace disccover::detail {

/// The members of the script's object `data`.
class PageData {
 public:
  /// Throws `LimitError` for a number that is not finite.
  void add(double x);
  void add(const Vec<double>& p) {
    add(p.x);
    add(p.y);
  }
  void number(std::string_view key, double x) {
    text_.append(key) += ':';
    add(x);
  }
  void sentence(std::string_view key, std::string_view text);
  /// Of what `body` adds. Within another list the key is empty.
  template <class Body>
  void list(std::string_view key, const Body& body) {
    text_.append(key).append(key.empty() ? "[" : ":[");
    body();
    text_ += key.empty() ? "]," : "],\n";
  }
  template <class T>
  void ring(const std::vector<Vec<T>>& points) {
    list("", [&] {
      for (const Vec<T>& p : points) {
        if constexpr (std::is_same_v<T, double>) {
          add(p);
        } else {
          add(to_double(p));
        }
      }
    });
  }

  [[nodiscard]] const std::string& text() const { return text_; }

 private:
  std::string text_;
};

/// The markup with `content` in place of the comment that names the slot.
std::string filled(std::string_view markup, std::string_view slot, std::string_view content);

/// The three files of one viewer, in viewers/.
struct Viewer {
  std::string_view markup;
  std::string_view style;
  std::string_view script;
};

std::string page(const Viewer& viewer, const PageData& data);

}  // namespace disccover::detail
