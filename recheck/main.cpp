// disccover-recheck: checks both sides of a least radius, with none of the engine's code.
#include <fstream>
#include <iomanip>
#include <iostream>
#include <sstream>

#include "checks.hpp"

namespace recheck {
namespace {

/// Whether no disc below the radius holds the points. An acute triangle needs its circumcircle.
bool spread(const std::vector<Point>& p, const Radius& radius) {
  for (const Point& a : p)
    for (const Point& b : p)
      if (radius.compare(norm(a - b), 4) >= 0) return true;
  if (p.size() != 3) return false;
  const Point a = p[1] - p[0], b = p[2] - p[1], c = p[0] - p[2];
  return dot(a, b).sign() < 0 && dot(b, c).sign() < 0 && dot(c, a).sign() < 0 &&
         radius.compare(norm(a) * norm(b) * norm(c), 4 * cross(a, b) * cross(a, b)) >= 0;
}

/// "The boundary term" in docs/notes/bounds.md, for a disc.
Real disc_slack(const Shape& shape, const Bound& bound) {
  const Real R = shape.radius.ball() / bound.radius.ball();
  return 6 * (bound.n - 1) * mu<Real>() - pi() * (R * R - 1 + 2 * alpha<Real>() * (R - 1));
}

void check_short_proof(const Shape& shape, const Bound& bound) {
  if (bound.proof == "convex_boundary") {
    require((-(shape.is_disc() ? disc_slack : polygon_slack)(shape, bound)).positive(),
            "convex_boundary does not give the bound");
  } else if (bound.proof == "rim") {
    require(shape.is_disc(), "the proof rim is for a disc");
    check_no_rings(shape, bound, 3);
  } else {
    for (const Point& p : bound.points) require(shape.holds(p), "a point is outside the shape");
    require(bound.n == 1 && spread(bound.points, bound.radius),
            "enclosing does not give the bound");
  }
}

void check_stream(const Shape& shape, const Bound& bound, Stream& stream) {
  const auto line = [&] { return stream.next(), stream.rest_of_line(); };
  const std::string_view first = line();
  stream.version = first == "disccover-proof 1" ? 1 : first == "disccover-proof 2" ? 2 : 0;
  require(stream.version, "this is not a proof stream of version 1 or 2");
  bool needed = bound.proof == "types";
  for (std::string_view head; (head = line()) != "done";) {
    require(head.starts_with("proof "), "a section or `done` was expected");
    if (needed && head == "proof " + std::to_string(bound.claim)) {
      (shape.is_disc() ? check_disc_types : check_polygon_types)(shape, bound, stream);
      needed = false;
    } else {
      while (line() != "end") continue;
    }
  }
  require(!needed, "the stream has no section for the radius_lower claim");
  require(stream.exhausted(), "text follows `done`");
}

std::string described(const std::string& text, const Radius& radius) {
  if (text.find_first_not_of("0123456789.") == std::string::npos) return text;
  std::ostringstream out;
  out << (text.size() <= 60 ? text : "the certificate's algebraic number") << " (about "
      << std::setprecision(14) << radius.ball().guess() << ")";
  return out.str();
}

void print_theorem(const Certificate& c) {
  const int n = c.bound.n;
  const std::string upper = described(c.radius_text, c.radius);
  std::cout << "Theorem. The least radius at which " << n
            << (n == 1 ? " disc covers " : " equal discs cover ") << c.shape.name << " is ";
  if (c.radii_equal)
    std::cout << "exactly " << upper << ".\n";
  else
    std::cout << "at least " << described(c.bound.radius_text, c.bound.radius) << " and at most "
              << upper << ".\n";
  std::cout << "Checked: the cover, and claim " << c.bound.claim << " (radius_lower) by "
            << c.bound.proof << ".\n";
  for (const std::string& claim : c.unchecked) std::cout << "Not checked: claim " << claim << ".\n";
}

void run(const char* certificate_path, const char* stream_path) {
  std::ifstream in(certificate_path, std::ios::binary);
  std::ostringstream text;
  support(in && text << in.rdbuf(), "the certificate cannot be read");
  const Certificate c = read_certificate(text.str());
  support(stream_path || c.bound.proof != "types", "a proof by types needs its stream");
  check_cover(c.shape, c.centres, c.radius);
  if (c.bound.proof != "types") check_short_proof(c.shape, c.bound);
  if (stream_path) {
    std::FILE* file = std::string_view(stream_path) == "-" ? stdin : std::fopen(stream_path, "rb");
    support(file, "the stream cannot be opened");
    Stream stream(file);
    try {
      check_stream(c.shape, c.bound, stream);
    } catch (const Failure& failure) {
      throw Failure("stream line " + std::to_string(stream.line_number()) + ": " + failure.what());
    }
  }
  print_theorem(c);
}

}  // namespace
}  // namespace recheck

int main(int argc, char** argv) {
  if (argc < 2 || argc > 3 || argv[1][0] == '-') {
    std::cerr << "Usage: disccover-recheck CERTIFICATE [STREAM]\n"
                 "With - for STREAM, it is read from standard input.\n";
    return 2;
  }
  try {
    recheck::run(argv[1], argc == 3 ? argv[2] : nullptr);
    return 0;
  } catch (const recheck::Failure& failure) {
    std::cerr << "Not proved: " << failure.what() << ".\n";
    return 1;
  } catch (const std::exception& error) {
    std::cerr << "Not supported: " << error.what() << ".\n";
    return 2;
  }
}
