#include <algorithm>
#include <charconv>
#include <cmath>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <disccover/algebra/detail/meter.hpp>
#include <disccover/algebra/error.hpp>
#include <disccover/algebra/interval.hpp>
#include <disccover/algebra/polynomial.hpp>
#include <disccover/verify/detail/types/stream.hpp>
#include <disccover/verify/detail/types/walk.hpp>

namespace disccover::detail {
namespace {

constexpr std::size_t kBufferBytes = 1 << 16;
// Most stresses bear the first, whose numbers are short.
constexpr std::array kShifts = {18, 36, 56};

// False if a number is too large.
bool round_to_shift(int shift, RoughStress& stress, Link& link) {
  const double scale = std::ldexp(1, shift);
  bool fits = true;
  const auto round = [&](double& x) {
    fits = fits && std::fabs(x * scale) < 0x1p59;
    x = fits ? static_cast<double>(static_cast<std::int64_t>(x * scale + std::copysign(0.5, x))) /
                   scale
             : 0;
  };
  round(link.force.x), round(link.force.y);
  for (Vec<double>& force : stress.forces) round(force.x), round(force.y);
  for (double& tangent : stress.tangents) round(tangent);
  return fits;
}

void append_coordinates(const std::vector<Point>& points, std::vector<Real>& numbers) {
  for (const Point& p : points) numbers.insert(numbers.end(), {p.x, p.y});
}

// The field of the numbers, and then each of them.
std::string in_field(const std::vector<Real>& numbers) {
  const std::optional<FieldCoordinates> field = in_common_field(numbers);
  if (!field) throw LimitError("undecided: an exact stress needs too large a field for the stream");
  std::string text = fmt::format(" {}", field->degree);
  if (field->degree == 1) {
    text += " 0 1 -1 1";
  } else {
    const std::vector<Integer> minimal = minimal_polynomial(field->generator);
    for (const Integer& coefficient : minimal) text += " " + coefficient.get_str();
    Interval around(field->generator, 32);
    while (real_roots(Polynomial({minimal.begin(), minimal.end()}), around.lower(), around.upper())
               .size() > 1)
      around = Interval(field->generator, 2 * around.precision());
    text += fmt::format(" {} {}", around.lower().get_str(), around.upper().get_str());
  }
  for (const std::vector<Rational>& number : field->coefficients) {
    for (const Rational& coefficient : number) text += " " + coefficient.get_str();
  }
  return text;
}

}  // namespace

class ProofStream::Section : TypeWalk {
 public:
  Section(ProofStream& stream, const TypeRules& rules)
      : TypeWalk(rules, true), stream_(stream), text_(stream.text_) {}

  Fault write() {
    const auto stop = [&] {
      Deadline::check();
      if (text_.size() > kBufferBytes) stream_.flush();
      return false;
    };
    for (const PartialType& root : rules().roots()) {
      if (root.rim() > 0) text_ += fmt::format("ring {} {}\n", root.rim(), root.widest_gap());
      if (Sketch sketch; !is_refuted(root, sketch) && !close(root, sketch, stop))
        return stands(standing.value().type);
    }
    return std::nullopt;
  }

 private:
  void on_divided(const TypeBranch& branch) override {
    const auto* edge = std::get_if<HoleEdge>(&branch);
    text_ += edge != nullptr ? fmt::format("e {} {}\n", edge->from, edge->to)
                             : fmt::format("h {}\n", std::get<Halving>(branch).joint);
  }
  void on_child(const TypeBranch& branch) override {
    if (std::holds_alternative<HoleEdge>(branch)) last_energy_.reset();
  }
  void on_ruled_out() override { text_ += "x\n"; }
  void on_joins_separated_cells() override { text_ += "n\n"; }

  bool refutes(const PartialType& type, const RoughStress& stress) override {
    return write_rough(type, stress, {}, std::nullopt);
  }
  bool separates(std::size_t depth, const PartialType& type, const RoughStress& stress,
                 const Link& link) override {
    // An `l` line always has tangents.
    return stress.pressure && write_rough(type, stress, link, depth);
  }
  bool refutes_finely(const PartialType& type, const FineStress& stress) override {
    if (!rules().refutes_finely(type, stress)) return false;
    std::visit([&](const auto& own) { write_fine(own); }, stress);
    return true;
  }

  // The link counts only where its ancestor's depth is given.
  bool write_rough(const PartialType& type, const RoughStress& stress, const Link& link,
                   std::optional<std::size_t> depth) {
    Link rounded_link;
    const auto* shift = std::find_if(kShifts.begin(), kShifts.end(), [&](int bits) {
      rounded_ = stress;
      rounded_link = link;
      return round_to_shift(bits, rounded_, rounded_link) &&
             rules().separates(type, rounded_, rounded_link);
    });
    if (shift == kShifts.end()) return false;
    if (depth) {
      text_ += fmt::format("l {} {} {} {}", *depth, link.cells.first, link.cells.second, *shift);
      rounded_.forces.insert(rounded_.forces.begin(), rounded_link.force);
    } else {
      text_ += fmt::format("{} {}", stress.pressure ? 'p' : 's', *shift);
    }
    const double scale = std::ldexp(1, *shift);
    constexpr std::size_t kLongestWord = 21;
    const std::size_t start = text_.size();
    text_.resize(start + kLongestWord * (2 * rounded_.forces.size() + rounded_.tangents.size()));
    char* end = text_.data() + start;
    const auto put = [&](double x) {
      *end++ = ' ';
      end = std::to_chars(end, end + kLongestWord - 1, static_cast<std::int64_t>(x * scale)).ptr;
    };
    for (const Vec<double>& force : rounded_.forces) put(force.x), put(force.y);
    if (stress.pressure) {
      std::for_each(rounded_.tangents.begin(), rounded_.tangents.end(), put);
    } else {
      for (int gap = 0; gap < type.rim(); ++gap) put(rounded_.tangents[kRimTangents * gap + 2]);
    }
    text_.resize(end - text_.data());
    return text_ += '\n', true;
  }

  void write_fine(const Stress& stress) {
    std::vector<Real> numbers;
    if (!stress.tensions.empty()) append_coordinates(rules().question().polygon(), numbers);
    append_coordinates(stress.forces, numbers);
    numbers.insert(numbers.end(), stress.tensions.begin(), stress.tensions.end());
    text_ += (stress.tensions.empty() ? "f" : "t") + in_field(numbers) + "\n";
  }

  void write_fine(const EnergyStress& stress) {
    std::vector<Real> numbers = stress.tensions;
    append_coordinates(stress.joints, numbers);
    text_ += numbers == last_energy_ ? "a\n" : "w" + in_field(numbers) + "\n";
    last_energy_ = std::move(numbers);
  }

  ProofStream& stream_;
  std::string& text_;
  RoughStress rounded_;
  std::optional<std::vector<Real>> last_energy_;  // Since the triangles last changed.
};

ProofStream::ProofStream(std::function<void(std::string_view)> write)
    : write_(std::move(write)), text_("disccover-proof 2\n") {}

Fault ProofStream::prove(const TypeQuestion& question, const std::vector<std::size_t>& place) {
  text_ += fmt::format("proof {}\n", fmt::join(place, " "));
  Fault fault = Section(*this, *make_rules(question)).write();
  if (!fault) text_ += "end\n";
  return fault;
}

void ProofStream::finish(bool holds) {
  if (holds) text_ += "done\n";
  flush();
}

void ProofStream::flush() {
  write_(text_);
  text_.clear();
}

}  // namespace disccover::detail
