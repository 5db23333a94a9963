#include <Eigen/SparseCholesky>
#include <boost/multiprecision/eigen.hpp>
#include <boost/multiprecision/mpfr.hpp>

#include <disccover/algebra/detail/meter.hpp>
#include <disccover/algebra/interval.hpp>
#include <disccover/search/detail/linkage/linkage.hpp>

namespace disccover::detail {
namespace {

// The normal equations lose half of the digits, and a hundred may be asked for.
using Wide = boost::multiprecision::number<boost::multiprecision::mpfr_float_backend<230>,
                                           boost::multiprecision::et_off>;

void convert(const Real& x, double& to) { to = to_double(x); }
void convert(const Real& x, Wide& to) {
  mpfr_set_q(to.backend().data(), Interval(x, 800).lower().get_mpq_t(), MPFR_RNDN);
}
// A step that fails may leave no number.
Real exact(double x) { return std::isfinite(x) ? Real::from_double(x) : 0; }
Real exact(const Wide& x) {
  Rational result;
  if (isfinite(x)) mpfr_get_q(result.get_mpq_t(), x.backend().data());
  return result;
}

// Minimises z subject to |joint - centre|² - z + slack = 0 for each joint and each of its discs.
template <class T>
class Programme {
 public:
  explicit Programme(const Linkage& linkage) : size_(2 * static_cast<int>(linkage.centres.size())) {
    const auto vec = [](const Point& p) {
      Vec<T> v;
      convert(p.x, v.x);
      convert(p.y, v.y);
      return v;
    };
    convert(linkage.rim, rim_);
    for (const Point& c : linkage.centres) centres_.push_back(vec(c));
    for (const Joint& joint : linkage.joints) {
      for (const std::size_t disc : joint.discs) ties_.push_back({joints_.size(), disc});
      joints_.push_back({vec(joint.at), {vec(joint.along), {0, 1}}, joint.freedom, size_});
      if (joint.freedom == 2) joints_.back().axes[0] = {1, 0};
      size_ += joint.freedom;
    }
    ++size_;
    project();
  }

  double solve(Linkage& linkage, int digits, Equilibrium* end) {
    using std::pow;
    T best = longest();
    std::vector<Vec<T>> best_centres = centres_;
    const T goal = pow(T(10), -digits - 1) * best;
    z_ = best * 1.001;
    for (Tie& tie : ties_) {
      tie.slack = z_ - squared_length(offset(tie));
      tie.force = T(1) / ties_.size();
    }
    T centring = 0.3;
    for (int round = 0; round < 60 + 3 * digits; ++round) {
      T gap = 0;
      for (const Tie& tie : ties_) gap += tie.slack * tie.force;
      if (gap < goal && (best - z_ < goal || gap < goal / 1000)) break;
      count_slow_step();
      const T length = step(centring * gap / ties_.size());
      if (!(length > 0)) break;
      centring = length > 0.9 ? 0.05 : length > 0.5 ? 0.2 : 0.5;
      if (const T now = longest(); now < best) {
        best = now;
        best_centres = centres_;
      }
    }
    for (std::size_t i = 0; i < centres_.size(); ++i)
      linkage.centres[i] = {exact(best_centres[i].x), exact(best_centres[i].y)};
    if (end != nullptr) *end = equilibrium();
    return std::sqrt(static_cast<double>(best));
  }

 private:
  using Column = Eigen::Matrix<T, Eigen::Dynamic, 1>;
  struct Moving {
    Vec<T> at;
    std::array<Vec<T>, 2> axes;
    int freedom;
    int first;  // Of its unknowns.
  };
  struct Tie {
    std::size_t joint;
    std::size_t disc;
    T slack = 0;
    T force = 0;
  };
  struct Term {  // An unknown, and how it moves a tie's offset.
    int index;
    Vec<T> motion;
  };

  [[nodiscard]] Vec<T> offset(const Tie& tie) const {
    return joints_[tie.joint].at - centres_[tie.disc];
  }

  [[nodiscard]] T longest() const {
    T result = 0;
    for (const Tie& tie : ties_) {
      if (const T length = squared_length(offset(tie)); !(length <= result)) result = length;
    }
    return result;
  }

  [[nodiscard]] Equilibrium equilibrium() const {
    Equilibrium result = {{}, {}, {}, exact(longest())};
    for (const Vec<T>& c : centres_) result.centres.push_back({exact(c.x), exact(c.y)});
    for (const Moving& joint : joints_)
      result.joints.push_back({exact(joint.at.x), exact(joint.at.y)});
    for (const Tie& tie : ties_) result.tensions.push_back(exact(tie.force));
    return result;
  }

  void project() {
    using std::sqrt;
    for (Moving& joint : joints_) {
      if (joint.freedom != 1 || rim_ <= 0) continue;
      const Vec<T> unit = joint.at / sqrt(squared_length(joint.at));
      joint.at = unit * rim_;
      joint.axes[0] = perpendicular(unit);
    }
  }

  [[nodiscard]] std::vector<Term> terms(const Tie& tie) const {
    const int disc = 2 * static_cast<int>(tie.disc);
    std::vector<Term> result = {{disc, {-1, 0}}, {disc + 1, {0, -1}}};
    const Moving& joint = joints_[tie.joint];
    for (int k = 0; k < joint.freedom; ++k) result.push_back({joint.first + k, joint.axes[k]});
    return result;
  }

  std::optional<Column> direction(const T& target) {
    const int last = size_ - 1;
    std::vector<Eigen::Triplet<T>> entries;
    Column right = Column::Zero(size_);
    right[last] = -1;
    for (const Tie& tie : ties_) {
      const Vec<T> twice = offset(tie) * T(2);
      const T stiffness = tie.force / tie.slack;
      const T push =
          target / tie.slack + stiffness * (squared_length(offset(tie)) - z_ + tie.slack);
      const std::vector<Term> list = terms(tie);
      for (std::size_t a = 0; a < list.size(); ++a) {
        const T slope = dot(twice, list[a].motion);
        right[list[a].index] -= slope * push;
        entries.emplace_back(last, list[a].index, -stiffness * slope);
        for (std::size_t b = 0; b <= a; ++b) {
          entries.emplace_back(list[a].index, list[b].index,
                               stiffness * slope * dot(twice, list[b].motion) +
                                   2 * tie.force * dot(list[a].motion, list[b].motion));
        }
      }
      right[last] += push;
      entries.emplace_back(last, last, stiffness);
    }
    for (int k = 0; k < size_; ++k) entries.emplace_back(k, k, target);  // Holds idle discs still.
    Eigen::SparseMatrix<T> matrix(size_, size_);
    matrix.setFromTriplets(entries.begin(), entries.end());
    if (!std::exchange(analysed_, true)) solver_.analyzePattern(matrix);
    solver_.factorize(matrix);
    if (solver_.info() != Eigen::Success) return std::nullopt;
    return solver_.solve(right);
  }

  // One Newton step towards slack·force = target. Returns its length, which is 0 on failure.
  T step(const T& target) {
    const std::optional<Column> found = direction(target);
    if (!found) return 0;
    const Column& delta = *found;
    std::vector<std::pair<T, T>> changes;
    T length = 1;
    for (const Tie& tie : ties_) {
      T slack = z_ + delta[size_ - 1] - squared_length(offset(tie)) - tie.slack;
      for (const Term& term : terms(tie))
        slack -= 2 * dot(offset(tie), term.motion) * delta[term.index];
      const T force = (target - tie.force * slack) / tie.slack - tie.force;
      if (slack < 0) length = std::min<T>(length, -0.99 * tie.slack / slack);
      if (force < 0) length = std::min<T>(length, -0.99 * tie.force / force);
      changes.emplace_back(slack, force);
    }
    for (std::size_t k = 0; k < ties_.size(); ++k) {
      ties_[k].slack += length * changes[k].first;
      ties_[k].force += length * changes[k].second;
    }
    for (int i = 0; i < std::ssize(centres_); ++i)
      centres_[i] = centres_[i] + Vec<T>{delta[2 * i], delta[2 * i + 1]} * length;
    for (Moving& joint : joints_) {
      for (int k = 0; k < joint.freedom; ++k)
        joint.at = joint.at + joint.axes[k] * (delta[joint.first + k] * length);
    }
    z_ += length * delta[size_ - 1];
    project();
    return length;
  }

  int size_;
  T rim_;
  T z_;
  std::vector<Vec<T>> centres_;
  std::vector<Moving> joints_;
  std::vector<Tie> ties_;
  Eigen::SimplicialLDLT<Eigen::SparseMatrix<T>> solver_;
  bool analysed_ = false;
};

}  // namespace

double tighten(Linkage& linkage, int digits, Equilibrium* end) {
  return digits <= 12 ? Programme<double>(linkage).solve(linkage, 13, end)
                      : Programme<Wide>(linkage).solve(linkage, digits + 1, end);
}

std::vector<Point> forces_of(const Linkage& linkage, const Equilibrium& end) {
  std::vector<Point> forces;
  for (std::size_t j = 0; j < linkage.joints.size(); ++j) {
    for (const std::size_t disc : linkage.joints[j].discs)
      forces.push_back((end.centres[disc] - end.joints[j]) * end.tensions[forces.size()]);
  }
  return forces;
}

// The least change, weighted by the tensions, that leaves no net force on any unknown. A force that
// turns off its bar weakens the stress, so that costs far more than a change of its size.
std::vector<Point> balanced_forces_of(const Linkage& linkage, const Equilibrium& end) {
  constexpr double kEaseOfTurning = 1e-6;
  std::vector<Point> given = forces_of(linkage, end);
  const auto size = 2 * std::ssize(given);
  Eigen::VectorXd forces(size);
  std::vector<Eigen::Triplet<double>> eases;
  std::vector<Eigen::Triplet<double>> entries;
  int unknowns = 2 * static_cast<int>(linkage.centres.size());
  int bar = 0;
  for (const Joint& joint : linkage.joints) {
    for (const std::size_t disc : joint.discs) {
      const Vec<double> force = to_double(given[bar]);
      const double tension = to_double(end.tensions[bar]);
      const Vec<double> along = to_double(joint.along);
      for (const int axis : {0, 1}) {
        const int column = 2 * bar + axis;
        forces[column] = axis == 0 ? force.x : force.y;
        const double scale = forces[column] / (tension * tension + 1e-300);
        eases.emplace_back(column, 2 * bar, tension * scale * force.x);
        eases.emplace_back(column, 2 * bar + 1, tension * scale * force.y);
        eases.emplace_back(column, column, tension * kEaseOfTurning);
        entries.emplace_back(2 * disc + axis, column, 1);
        if (joint.freedom == 2) entries.emplace_back(unknowns + axis, column, 1);
        if (joint.freedom == 1)
          entries.emplace_back(unknowns, column, axis == 0 ? along.x : along.y);
      }
      ++bar;
    }
    unknowns += joint.freedom;
  }
  Eigen::SparseMatrix<double> net(unknowns, size);
  net.setFromTriplets(entries.begin(), entries.end());
  Eigen::SparseMatrix<double> ease(size, size);
  ease.setFromTriplets(eases.begin(), eases.end());
  Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> solver;
  solver.setShift(1e-14);
  solver.compute(net * ease * net.transpose());
  if (solver.info() != Eigen::Success) return given;
  for (int round = 0; round < 2; ++round)
    forces -= ease * (net.transpose() * solver.solve(net * forces)).eval();
  if (!forces.allFinite()) return given;
  std::vector<Point> result;
  for (long k = 0; k < size; k += 2)
    result.push_back({Real::from_double(forces[k]), Real::from_double(forces[k + 1])});
  return result;
}

}  // namespace disccover::detail
