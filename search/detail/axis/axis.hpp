// The medial axis as a rooted tree of branches, traced from a convex corner. A branch is a stretch
// of the curve between two sites. It ends where a site between them is touched, and splits there.
// See docs/notes/inside.md.
#pragma once

#include <unordered_map>

#include <disccover/core/detail/homothet.hpp>
#include <disccover/search/detail/axis/curve.hpp>

namespace disccover::detail {

class Axis {
 public:
  static constexpr std::uint32_t kNone = -1;

  /// An edge, or a reflex vertex. For a polygonal gauge a vertex is one site for each side that can
  /// rest on it: an edge of length zero.
  struct Site {
    LazyPoint from;
    LazyPoint to;
    LazyPoint normal;  ///< Inward; zero at a disc's vertex.
    bool is_vertex = false;
    bool smooth_after = false;  ///< Contact passes on to the next site, rather than meeting it.
    std::size_t back = 0;       ///< The gauge's corners that touch it, in the boundary's direction.
    std::size_t front = 0;
    /// The branches that have it as their first or their second site, from the top down.
    std::array<std::vector<std::uint32_t>, 2> branches;
  };

  struct Branch {
    std::uint32_t a;  ///< a < b.
    std::uint32_t b;
    std::uint32_t parent;
    std::uint32_t jump;  ///< An ancestor, for searching the path in logarithmic time.
    std::uint32_t depth;
    std::uint32_t stop = kNone;  ///< The site that ends it; none where it runs into a corner.
    RootForm form = RootForm::kLinear;
    AxisCurve<Ball> curve;
    Copy<Ball> end;
  };

  /// The top of the subtree whose homothets hold a point.
  struct Top {
    std::uint32_t branch;
    std::optional<RootForm> form;  ///< Nothing at the root's corner.
    std::uint8_t side = 0;
    Ball time;
  };

  /// Throws `InputError` for a curved region or a hole. An ellipse is taken for the unit disc.
  Axis(const Region& region, const Region& shape);

  /// The shape, moved so that the origin is inside it.
  [[nodiscard]] const Gauge& gauge() const { return gauge_; }
  /// Parents come before their children.
  [[nodiscard]] const std::vector<Branch>& branches() const { return branches_; }
  [[nodiscard]] const std::vector<Site>& sites() const { return sites_; }

  /// The top of q's subtree, if this branch has a homothet that holds q.
  [[nodiscard]] std::optional<Top> top_from(std::uint32_t branch, const LazyPoint& q) const;
  /// For two tops on one branch: positive where the first is farther from the root.
  [[nodiscard]] int compare(const Top& first, const LazyPoint& p, const Top& second,
                            const LazyPoint& q) const;
  /// Whether the homothet at q's top holds p.
  [[nodiscard]] bool holds(const Top& top, const LazyPoint& q, const LazyPoint& p) const;

  /// These are homothets of the shape as it was given.
  [[nodiscard]] Disc exact_disc(const Top& top, const LazyPoint& q) const;
  [[nodiscard]] Disc exact_start(std::uint32_t branch) const;
  [[nodiscard]] Disc exact_end(std::uint32_t branch) const;
  /// What to add to a centre, for each unit of scale, to get the given shape's centre.
  [[nodiscard]] const Point& offset() const { return offset_; }

  [[nodiscard]] Copy<Ball> start_ball(std::uint32_t branch) const;
  [[nodiscard]] bool has_length(std::uint32_t branch) const;

 private:
  class Tracer;
  template <class T>
  struct Memo {
    std::unordered_map<std::uint32_t, AxisCurve<T>> curves;
    std::unordered_map<std::uint32_t, Copy<T>> ends;
  };

  void add_sites(const Ring& ring);
  /// Where q enters the homothets of the branch's whole curve.
  [[nodiscard]] std::optional<Top> entry(std::uint32_t branch, const LazyPoint& q) const;
  [[nodiscard]] Disc disc_of(const Copy<Real>& copy) const;
  template <class As, class T = NumberOf<As>>
  [[nodiscard]] T weight(As as, const Site& site) const;
  template <class As, class T = NumberOf<As>>
  [[nodiscard]] AxisCurve<T> make_curve(As as, const Site& a, const Site& b) const;
  template <class As, class T = NumberOf<As>>
  [[nodiscard]] const AxisCurve<T>& curve(As as, std::uint32_t branch) const;
  /// How far the contact is past the site's start, or short of its end.
  template <class As, class T = NumberOf<As>>
  [[nodiscard]] Quadratic<T> room(As as, std::uint32_t branch, const Site& site, bool to_end) const;
  /// Turns negative when the site stops the branch.
  template <class As, class T = NumberOf<As>>
  [[nodiscard]] Quadratic<T> gap(As as, std::uint32_t branch, std::uint32_t site) const;
  /// Positive while q is outside the disc, or beyond that side of the polygon.
  template <class As, class T = NumberOf<As>>
  [[nodiscard]] Quadratic<T> outside(As as, std::uint32_t branch, const LazyPoint& q,
                                     std::size_t side) const;
  template <class As, class T = NumberOf<As>>
  [[nodiscard]] Copy<T> start(As as, std::uint32_t branch) const;
  template <class As, class T = NumberOf<As>>
  [[nodiscard]] Copy<T> make_end(As as, std::uint32_t branch) const;
  template <class As, class T = NumberOf<As>>
  [[nodiscard]] Copy<T> end(As as, std::uint32_t branch) const;
  template <class As, class T = NumberOf<As>>
  [[nodiscard]] T time(As as, const Top& top, const LazyPoint& q) const;
  template <class CopyAt>
  [[nodiscard]] bool copy_holds(const CopyAt& copy, const LazyPoint& q,
                                std::size_t skip = -1) const;

  Point offset_;
  Gauge gauge_;
  std::vector<Site> sites_;
  std::vector<Branch> branches_;
  mutable std::tuple<Memo<Wide>, Memo<Real>> memos_;
};

}  // namespace disccover::detail
