#include <fmt/format.h>
#include <fmt/ranges.h>

#include <disccover/algebra/error.hpp>
#include <disccover/io/detail/certificate_parts.hpp>
#include <disccover/io/detail/range_file.hpp>

namespace disccover::detail {
namespace {

constexpr std::string_view kRangeFormat = "disccover-range-certificate";

template <class Items, class Write>
std::string json_array(const Items& items, const Write& write, const char* separator = ", ") {
  std::string out;
  for (const auto& item : items) out += (out.empty() ? "" : separator) + write(item);
  return "[" + out + "]";
}

template <class Items>
std::string json_array(const Items& items) {
  return json_array(items, [](const auto& item) { return json_of(item); });
}

std::string piece_to_json(const RangePiece& piece) {
  std::string out = fmt::format(R"({{"interval": {}, "outcome": {})", json_array(piece.interval),
                                piece.outcome ? fmt::to_string(*piece.outcome) : "null");
  if (piece.radius_lower) out += R"(, "radius_lower": )" + json_array(*piece.radius_lower);
  if (!piece.cover) return out + "}";
  const auto joint = [](const MovingCover::Joint& j) {
    return fmt::format(R"({{"triangle": [{}], "place": {}}})", fmt::join(j.triangle, ", "),
                       json_array(j.place));
  };
  return out + fmt::format(R"(, "cover": {{"radius": {}, "centres": {}, "joints": {}}}}})",
                           json_array(piece.cover->radius),
                           json_array(piece.cover->centres,
                                      [](const Ends<Point>& centre) { return json_array(centre); }),
                           json_array(piece.cover->joints, joint));
}

Real read_number(const Json& value) { return value.number(); }

template <class Read>
auto read_ends(const Json& value, const Read& read) {
  const std::vector<Json> items = value.items(2);
  return std::array{read(items[0]), read(items[1])};
}

MovingCover read_moving_cover(const Json& value) {
  value.allow({"radius", "centres", "joints"});
  const auto joint = [](const Json& item) {
    item.allow({"triangle", "place"});
    const std::vector<Json> corners = item["triangle"].items(3);
    const auto vertex = [&](int k) { return static_cast<int>(corners[k].integer(0, 1'000'000)); };
    return MovingCover::Joint{{vertex(0), vertex(1), vertex(2)},
                              read_ends(item["place"], read_point)};
  };
  return {read_ends(value["radius"], read_number),
          each(value["centres"], [](const Json& item) { return read_ends(item, read_point); }),
          each(value["joints"], joint)};
}

RangePiece read_piece(const Json& value) {
  value.allow({"interval", "outcome", "radius_lower", "cover"});
  RangePiece piece = {read_ends(value["interval"], read_number)};
  if (value["outcome"].kind() != Json::Kind::kNull) piece.outcome = value["outcome"].boolean();
  if (const auto line = value.find("radius_lower"))
    piece.radius_lower = read_ends(*line, read_number);
  if (const auto cover = value.find("cover")) piece.cover = read_moving_cover(*cover);
  return piece;
}

RangeSample read_sample(const Json& value) {
  value.allow({"at", "discs", "claims"});
  RangeSample sample = {value["at"].number(), {}};
  read_discs_and_claims(value, sample.certificate);
  return sample;
}

MovingShape read_motion(const Json& value) {
  value.allow({"shape", "parameters", "moving", "interval", "polygons"});
  MovingShape motion = {std::string(value["shape"].string()),
                        each(value["parameters"], read_number),
                        static_cast<std::size_t>(value["moving"].integer(0, 25)),
                        read_ends(value["interval"], read_number)};
  if (const auto polygons = value.find("polygons"))
    motion.polygons = read_ends(*polygons, read_polygons);
  return motion;
}

}  // namespace

std::string range_to_json(const RangeCertificate& c) {
  const MovingShape& motion = c.motion;
  const auto sample = [](const RangeSample& s) {
    return fmt::format(R"({{"at": {}, {}}})", json_of(s.at), discs_and_claims_of(s.certificate));
  };
  return fmt::format(
      R"({{
  "format": "{}",
  "version": 1,
  "family": {{"shape": {}, "parameters": {}, "moving": {}, "interval": {}{}}},
  "claim": {}, "tolerance": {}, "discs": {}, "radius": {},
  "samples": {},
  "pieces": {}
}}
)",
      kRangeFormat, json_string(motion.shape), json_array(motion.parameters), motion.moving,
      json_array(motion.interval),
      motion.polygons[0].empty() ? "" : R"(, "polygons": )" + json_array(motion.polygons),
      json_string(c.claim), json_of(c.tolerance), c.discs, json_of(c.radius),
      json_array(c.samples, sample, ",\n  "), json_array(c.pieces, piece_to_json, ",\n    "));
}

bool is_range_certificate(std::string_view text) {
  return text.find(kRangeFormat) != std::string_view::npos;
}

RangeCertificate parse_range_certificate(std::string_view text) {
  const JsonDocument document(text);
  const Json root = document.root();
  if (root["format"].string() != kRangeFormat) throw InputError("this is not a range certificate");
  if (const std::int64_t version = root["version"].integer(1, 1'000'000); version > 1)
    throw InputError(fmt::format(
        "the range certificate has version {}, and this release reads up to 1", version));
  root.allow({"format", "version", "family", "claim", "tolerance", "discs", "radius", "samples",
              "pieces"});
  return {.motion = read_motion(root["family"]),
          .claim = std::string(root["claim"].string()),
          .tolerance = root["tolerance"].number(),
          .discs = static_cast<std::size_t>(root["discs"].integer(0, 1'000'000)),
          .radius = root["radius"].number(),
          .samples = each(root["samples"], read_sample),
          .pieces = each(root["pieces"], read_piece)};
}

}  // namespace disccover::detail
