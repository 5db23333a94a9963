// At one angle each facet is a segment. Their crossings are sorted along each surface by exact
// signs, which gives a planar graph, and a vertex's depth is counted from the sums that hold it.
// See NOTES.md, "The best hexagonal placement".
#include <algorithm>

#include <disccover/core/detail/disjoint_sets.hpp>
#include <disccover/search/detail/minkowski/section.hpp>

namespace disccover::detail {

AtAngle::AtAngle(ContactSurfaces& contacts, Real half_tangent)
    : contacts_(contacts),
      half_tangent_(std::move(half_tangent)),
      turn_(turn_from_half_tangent(to_ball(half_tangent_))),
      lines_(contacts.surface_count()) {}

const Line<Ball>& AtAngle::line(SurfaceId s) {
  if (!lines_[s]) lines_[s] = contacts_.ball(s).at(turn_);
  return *lines_[s];
}

int AtAngle::sign_of(const ContactSurfaces::Signed& value) {
  if (value.polynomial->degree() < 0) return 0;
  const auto [entry, is_new] = signs_.try_emplace(value.polynomial);
  if (is_new) entry->second = sign_at(*value.polynomial, half_tangent_);
  return entry->second * value.sign;
}

int AtAngle::cross_sign(SurfaceId i, SurfaceId j) {
  if (i == j) return 0;
  if (const auto s = certain_sign(cross(line(i).normal, line(j).normal))) return *s;
  return sign_of(contacts_.cross_polynomial(i, j));
}

int AtAngle::side(SurfaceId i, SurfaceId j, SurfaceId k) {
  if (k == i || k == j) return 0;
  const auto s = certain_sign(determinant(line(i), line(j), line(k)));
  return (s ? *s : sign_of(contacts_.determinant_polynomial(i, j, k))) * cross_sign(i, j);
}

Vec<double> AtAngle::near(SurfaceId i, SurfaceId j) {
  const Vec<Ball> p = crossing(line(i), line(j));
  return p.x.rad + p.y.rad < 0x1p-10 ? middle(p) : to_double(exact(i, j));
}

Point AtAngle::exact(SurfaceId i, SurfaceId j) {
  if (!exact_turn_) exact_turn_ = turn_from_half_tangent(half_tangent_);
  return crossing(contacts_.exact(i).at(*exact_turn_), contacts_.exact(j).at(*exact_turn_));
}

namespace {

// A facet within the window. Its direction is flip·perpendicular(normal), with flip chosen so that
// parallel segments point the same way.
struct Segment {
  const Facet* facet;
  int flip;
  std::array<SurfaceId, 2> caps;  // The surfaces that cross it at its first and last points.
  Box<double> box;
  std::size_t track = 0;
};

// The segments of one line, and the points where something happens on them.
struct Track {
  struct Stop {
    SurfaceId cap;
    std::size_t node;
    int opens;  // +1 and -1 at the ends of a segment.
    const Segment* segment;
  };
  const Segment* lead;
  int rank;  // Of the direction.
  std::vector<Stop> stops;
};

class Builder {
 public:
  explicit Builder(AtAngle& at) : at_(at), contacts_(at.contacts()) {}

  Section build(bool with_faces) {
    std::vector<Facet> facets =
        contacts_.facets([&](SurfaceId i, SurfaceId j) { return at_.cross_sign(i, j); });
    facets.insert(facets.end(), contacts_.walls().begin(), contacts_.walls().end());
    for (const Facet& facet : facets) add_segment(facet);
    group_into_tracks();
    connect(find_stops());
    spread_depths();
    if (with_faces) trace_faces();
    return std::move(result_);
  }

 private:
  struct HalfEdge {
    std::size_t edge;
    int way;  // +1 along the track.
  };

  // Positive where the segment's line meets j after it meets k.
  int compare(const Segment& s, SurfaceId j, SurfaceId k) {
    const SurfaceId i = s.facet->surface;
    return at_.side(i, j, k) * at_.cross_sign(i, k) * s.flip;
  }
  bool holds(const Segment& s, SurfaceId j) {
    return compare(s, j, s.caps[0]) >= 0 && compare(s, j, s.caps[1]) <= 0;
  }

  void add_segment(const Facet& facet) {
    const auto end_box = [&](int k) {
      return box_around(crossing(at_.line(facet.ends[k][0]), at_.line(facet.ends[k][1])));
    };
    Segment s = {&facet, 0, {}, merged(end_box(0), end_box(1))};
    if (!overlap(s.box, contacts_.window_box())) return;
    const SurfaceId i = facet.surface;
    s.flip = at_.cross_sign(ContactSurfaces::kX, i);
    if (s.flip == 0) s.flip = at_.cross_sign(i, ContactSurfaces::kY);
    for (const int k : {0, 1})
      s.caps[k] = facet.ends[k][at_.cross_sign(i, facet.ends[k][0]) == 0 ? 1 : 0];
    if (compare(s, s.caps[0], s.caps[1]) > 0) std::swap(s.caps[0], s.caps[1]);
    for (const Facet& wall : contacts_.walls()) {
      const bool first_out = at_.side(i, s.caps[0], wall.surface) < 0;
      const bool last_out = at_.side(i, s.caps[1], wall.surface) < 0;
      if (first_out && last_out) return;
      if (first_out || last_out) s.caps[first_out ? 0 : 1] = wall.surface;
    }
    segments_.push_back(s);
  }

  void group_into_tracks() {
    const auto turn = [&](const Segment& a, const Segment& b) {
      return at_.cross_sign(a.facet->surface, b.facet->surface) * a.flip * b.flip;
    };
    const auto gap = [&](const Segment& a, const Segment& b) {
      return at_.side(a.facet->surface, a.caps[0], b.facet->surface) * b.flip;
    };
    std::stable_sort(segments_.begin(), segments_.end(), [&](const Segment& a, const Segment& b) {
      const int order = turn(a, b);
      return (order != 0 ? order : gap(a, b)) > 0;
    });
    for (Segment& s : segments_) {
      const bool new_direction = tracks_.empty() || turn(*tracks_.back().lead, s) != 0;
      if (new_direction) ++directions_;
      if (new_direction || gap(*tracks_.back().lead, s) != 0)
        tracks_.push_back({&s, directions_ - 1, {}});
      s.track = tracks_.size() - 1;
    }
  }

  // Returns the number of nodes. Nodes at one point become one vertex later.
  std::size_t find_stops() {
    std::size_t nodes = 0;
    for (auto a = segments_.begin(); a != segments_.end(); ++a) {
      Track& own = tracks_[a->track];
      own.stops.push_back({a->caps[0], nodes++, 1, &*a});
      own.stops.push_back({a->caps[1], nodes++, -1, &*a});
      for (auto b = segments_.begin(); tracks_[b->track].rank < own.rank; ++b) {
        if (!overlap(a->box, b->box) || !holds(*a, b->facet->surface) ||
            !holds(*b, a->facet->surface))
          continue;
        own.stops.push_back({b->facet->surface, nodes, 0, &*a});
        tracks_[b->track].stops.push_back({a->facet->surface, nodes++, 0, &*b});
      }
    }
    return nodes;
  }

  void connect(std::size_t nodes) {
    DisjointSets same(nodes);
    for (Track& track : tracks_) {
      std::vector<Track::Stop>& stops = track.stops;
      std::stable_sort(stops.begin(), stops.end(), [&](const auto& a, const auto& b) {
        return compare(*track.lead, a.cap, b.cap) < 0;
      });
      for (std::size_t k = 1; k < stops.size(); ++k) {
        if (compare(*track.lead, stops[k - 1].cap, stops[k].cap) == 0)
          same.join(stops[k - 1].node, stops[k].node);
      }
    }
    std::vector<std::size_t> vertex_of(nodes, nodes);
    for (const Track& track : tracks_) {
      std::vector<const Segment*> open;
      std::size_t previous = nodes;
      for (const Track::Stop& stop : track.stops) {
        std::size_t& v = vertex_of[same.find(stop.node)];
        if (v == nodes) {
          v = result_.vertices.size();
          result_.vertices.push_back({track.lead->facet->surface, stop.cap, 0, {}, {}});
          around_.emplace_back();
        }
        if (v != previous && !open.empty()) {
          around_[previous].push_back({result_.edges.size(), 1});
          around_[v].push_back({result_.edges.size(), -1});
          result_.edges.push_back({previous, v, 0});
          edge_tracks_.push_back(&track);
          for (const Segment* s : open) touch(v, *s);
        }
        previous = v;
        result_.vertices[v].through.push_back(stop.cap);
        touch(v, *stop.segment);
        if (stop.opens > 0) open.push_back(stop.segment);
        if (stop.opens < 0) std::erase(open, stop.segment);
      }
    }
  }

  void touch(std::size_t v, const Segment& s) {
    Section::Vertex& vertex = result_.vertices[v];
    vertex.through.push_back(s.facet->surface);
    const std::uint32_t sum = s.facet->sum;
    if (sum != Facet::kWall &&
        std::find(vertex.sums.begin(), vertex.sums.end(), sum) == vertex.sums.end()) {
      vertex.sums.push_back(sum);
    }
  }

  // How many of these tiles are met at the vertex; or an infinitesimal step from it along a
  // half-edge; or after that, a yet smaller step to the left.
  std::size_t count(const Section::Vertex& v, const std::vector<std::uint32_t>& sums,
                    const HalfEdge* step = nullptr, bool left = false) {
    const auto sign_of = [&](SurfaceId k) {
      const int here = at_.side(v.first, v.second, k);
      if (here != 0 || step == nullptr) return here;
      const Segment& lead = *edge_tracks_[step->edge]->lead;
      const SurfaceId i = lead.facet->surface;
      const int along = at_.cross_sign(i, k) * lead.flip * step->way;
      if (along != 0 || !left) return along;
      return -lead.flip * step->way * at_.cross_sign(i, lead.caps[0]) *
             at_.cross_sign(k, lead.caps[0]);
    };
    const Vec<double> shift = at_.near(v.first, v.second);
    return std::count_if(sums.begin(), sums.end(), [&](std::uint32_t sum) {
      return contacts_.is_met(sum, sign_of, shift, middle(at_.turn()));
    });
  }

  [[nodiscard]] std::size_t head(const HalfEdge& h) const {
    return h.way > 0 ? result_.edges[h.edge].to : result_.edges[h.edge].from;
  }

  // Near a vertex only the tiles with a facet through it can change, so one full count serves each
  // connected piece.
  void spread_depths() {
    std::vector<Section::Vertex>& vertices = result_.vertices;
    std::vector<std::uint32_t> all(contacts_.sums().size());
    std::iota(all.begin(), all.end(), 0);
    std::vector<bool> reached(vertices.size());
    others_.resize(vertices.size());
    for (std::size_t start = 0; start < vertices.size(); ++start) {
      if (reached[start]) continue;
      reached[start] = true;
      others_[start] = contacts_.always_met() + count(vertices[start], all) -
                       count(vertices[start], vertices[start].sums);
      for (std::vector<std::size_t> pending = {start}; !pending.empty();) {
        const std::size_t v = pending.back();
        pending.pop_back();
        vertices[v].depth = others_[v] + count(vertices[v], vertices[v].sums);
        for (const HalfEdge& out : around_[v]) {
          const std::size_t w = head(out);
          if (reached[w]) continue;
          reached[w] = true;
          const HalfEdge back = {out.edge, -out.way};
          others_[w] = others_[v] + count(vertices[v], vertices[v].sums, &out) -
                       count(vertices[w], vertices[w].sums, &back);
          pending.push_back(w);
        }
      }
    }
  }

  // A cycle that keeps its face on the left turns by +2π around it, and by -2π around an island.
  void trace_faces() {
    const int full = 2 * directions_;
    const auto rank = [&](const HalfEdge& h) {
      return edge_tracks_[h.edge]->rank + (h.way > 0 ? 0 : directions_);
    };
    const auto turn = [&](const HalfEdge& in, const HalfEdge& out) {
      return (rank(out) - rank(in) + full + directions_) % full - directions_;
    };
    std::vector<bool> seen(2 * result_.edges.size());
    const auto slot = [](const HalfEdge& h) { return 2 * h.edge + (h.way > 0 ? 0 : 1); };
    for (std::size_t v = 0; v < around_.size(); ++v) {
      const Section::Vertex& vertex = result_.vertices[v];
      for (const HalfEdge& start : around_[v]) {
        if (start.way > 0)
          result_.edges[start.edge].depth = others_[v] + count(vertex, vertex.sums, &start);
        Slice::Face face;
        int turned = 0;
        for (HalfEdge h = start; !seen[slot(h)];) {
          seen[slot(h)] = true;
          face.boundary.push_back(head(h));
          const std::vector<HalfEdge>& next = around_[head(h)];
          const HalfEdge out = *std::max_element(
              next.begin(), next.end(),
              [&](const auto& a, const auto& b) { return turn(h, a) < turn(h, b); });
          turned += turn(h, out);
          h = out;
        }
        if (turned <= 0) continue;
        face.depth = others_[v] + count(vertex, vertex.sums, &start, true);
        result_.faces.push_back(std::move(face));
      }
    }
  }

  AtAngle& at_;
  ContactSurfaces& contacts_;
  std::vector<Segment> segments_;
  std::vector<Track> tracks_;
  int directions_ = 0;
  std::vector<std::vector<HalfEdge>> around_;
  std::vector<const Track*> edge_tracks_;
  std::vector<std::size_t> others_;  // By vertex: the tiles met that have no facet through it.
  Section result_;
};

}  // namespace

const Section::Vertex& Section::shallowest() const {
  return *std::min_element(vertices.begin(), vertices.end(),
                           [](const Vertex& a, const Vertex& b) { return a.depth < b.depth; });
}

Section section(AtAngle& at, bool with_faces) { return Builder(at).build(with_faces); }

bool is_isolated(ContactSurfaces& contacts, const Section::Vertex& vertex) {
  return std::any_of(vertex.through.begin(), vertex.through.end(), [&](SurfaceId k) {
    return k != vertex.first && k != vertex.second &&
           contacts.determinant_polynomial(vertex.first, vertex.second, k).polynomial->degree() >=
               0;
  });
}

}  // namespace disccover::detail
