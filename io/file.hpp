// Whole files. Each function throws `InputError` with the path and the cause.
#pragma once

#include <cstdio>
#include <functional>
#include <string>
#include <string_view>

namespace disccover {

/// The file, or standard input for "-", as UTF-8 with "\n" for each line end. It may be stored as
/// UTF-8 or UTF-16, with or without a byte-order mark, or in a code page that is guessed.
std::string read_text(const std::string& path);

/// Writes the file whole or not at all.
void write_text(const std::string& path, std::string_view text);

/// Fails now where `write_text` would fail later for the path's sake.
void check_writable(const std::string& path);

namespace detail {
using TextSink = std::function<void(std::string_view)>;
/// As `write_text`, for the pieces that `produce` gives its sink. If it returns false, nothing is
/// written.
void write_pieces(const std::string& path, const std::function<bool(const TextSink&)>& produce);
/// To standard output or standard error, at once.
void write_stream(std::FILE* stream, std::string_view text);
std::string read_bytes(const std::string& path);
std::string decode_text(std::string bytes);
}  // namespace detail

}  // namespace disccover
