// A node of a tree, and "Separated cells" in docs/notes/types.md.
#pragma once
#include "arcs.hpp"
#include "type.hpp"

namespace recheck {

/// It lives while its subtree is checked, and so do its separations.
class Node {
 public:
  Node(Node* above, const Type& partial, const Arcs* ranges = nullptr)
      : type(partial), arcs(ranges), parent(above), depth(above ? above->depth + 1 : 0) {}

  /// Checks the `l` lines before this node's own line, and returns that line's keyword.
  /// `refutes(ancestor, link)` reads and tests the stress of each.
  template <class Refutes>
  std::string_view keyword(Stream& stream, Refutes refutes) {
    for (;;) {
      const std::string_view kind = stream.keyword();
      require(stream.version > 1 || (kind != "l" && kind != "n"), "version 1 has no such line");
      if (kind != "l") return kind;
      Node* at = parent;
      for (const int level = stream.integer(0, depth - 1); at->depth > level;) at = at->parent;
      const int m = at->type.sides, last = at->type.vertices - m - 1;
      const int a = m + stream.integer(0, last), b = m + stream.integer(0, last);
      require(a != b, "a link needs two different cells");
      require(refutes(*at, Link{a, b}), "the stress does not separate the cells");
      at->separated[a] |= bit(b), at->separated[b] |= bit(a);
    }
  }

  /// Checks an `n` line.
  void check_separated() const {
    require(!type.triangles.empty(), "the node has no triangle");
    const auto [a, b, c] = type.triangles.back();
    for (const Node* at = parent; at; at = at->parent)
      if (at->separated[a] & (bit(b) | bit(c)) || at->separated[b] & bit(c)) return;
    throw Failure("no two cells of the last triangle are separated");
  }

  const Type& type;
  const Arcs* const arcs;  // Null on a polygon.

 private:
  Node* parent;
  int depth;
  std::array<std::uint64_t, most_vertices> separated{};
};

}  // namespace recheck
