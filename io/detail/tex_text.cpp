// Any text as ASCII that LaTeX sets with no package, and in its default fonts.
#include <map>

#include <fmt/format.h>

#include <disccover/io/detail/drawing.hpp>

namespace disccover::detail {
namespace {

struct Accent {
  std::string_view command;
  std::u32string_view letters;
  std::string_view bases;
};

constexpr std::array<Accent, 12> kAccents = {{
    {"`", U"ÀÈÌÒÙàèìòù", "AEIOUaeiou"},
    {"'", U"ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹź", "AEIOUYaeiouyCcLlNnRrSsZz"},
    {"^", U"ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷ", "AEIOUaeiouCcGgHhJjSsWwYy"},
    {"~", U"ÃÑÕãñõĨĩŨũ", "ANOanoIiUu"},
    {"=", U"ĀāĒēĪīŌōŪū", "AaEeIiOoUu"},
    {"u", U"ĂăĔĕĞğĬĭŎŏŬŭ", "AaEeGgIiOoUu"},
    {".", U"ĊċĖėĠġİŻż", "CcEeGgIZz"},
    {"\"", U"ÄËÏÖÜäëïöüÿŸ", "AEIOUaeiouyY"},
    {"r", U"ÅåŮů", "AaUu"},
    {"H", U"ŐőŰű", "OoUu"},
    {"v", U"ČčĎďĚěĽľŇňŘřŠšŤťŽž", "CcDdEeLlNnRrSsTtZz"},
    {"c", U"ÇçĢģĶķĻļŅņŖŗŞşŢţ", "CcGgKkLlNnRrSsTt"},
}};

// Each character is followed by its spelling and a space.
constexpr std::u32string_view kTextSymbols =
    UR"(\\textbackslash{} {\{ }\} &\& #\# %\% _\_ ^\^{} ~\~{} [{[} *{*} "\texttt{\char34} )"
    UR"(`\texttt{\char18} ß\ss{} æ\ae{} Æ\AE{} œ\oe{} Œ\OE{} ø\o{} Ø\O{} ł\l{} Ł\L{} ı\i{} )"
    UR"(–{--} —{---} ‘{`} ’{'} “{``} ”{''} …\dots{} ¡{!`} ¿{?`} )"
    U"\u00A0~ ";
constexpr std::u32string_view kMathSymbols =
    UR"($\$ << >> || α\alpha β\beta γ\gamma δ\delta ε\varepsilon ζ\zeta η\eta θ\theta ι\iota )"
    UR"(κ\kappa λ\lambda μ\mu µ\mu ν\nu ξ\xi οo π\pi ρ\rho ς\varsigma σ\sigma τ\tau υ\upsilon )"
    UR"(φ\varphi χ\chi ψ\psi ω\omega Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma )"
    UR"(Υ\Upsilon Φ\Phi Ψ\Psi Ω\Omega ℓ\ell √\surd ≤\le ≥\ge ≠\ne ≈\approx ≡\equiv ∼\sim ∝\propto )"
    UR"(≪\ll ≫\gg −- ±\pm ∓\mp ·\cdot ×\times ÷\div ∞\infty ∂\partial ∑\sum ∏\prod ∫\int ∈\in )"
    UR"(∉\notin ⊂\subset ⊆\subseteq ⊃\supset ⊇\supseteq ∪\cup ∩\cap ∅\emptyset ⊕\oplus ∀\forall )"
    UR"(∃\exists ¬\neg ∧\wedge ∨\vee →\to ←\gets ↔\leftrightarrow ⇒\Rightarrow ⇔\Leftrightarrow )"
    UR"(⌈\lceil ⌉\rceil ⌊\lfloor ⌋\rfloor ⟨\langle ⟩\rangle ‖\| ⊥\perp ∠\angle •\bullet §\S ′' ″'' )"
    UR"(°^\circ ½\frac12 ¼\frac14 ¾\frac34 ⁰^0 ¹^1 ²^2 ³^3 ⁴^4 ⁵^5 ⁶^6 ⁷^7 ⁸^8 ⁹^9 ⁺^+ ⁻^- ⁿ^n )"
    UR"(₀_0 ₁_1 ₂_2 ₃_3 ₄_4 ₅_5 ₆_6 ₇_7 ₈_8 ₉_9 )";

std::map<char32_t, std::string> spellings() {
  std::map<char32_t, std::string> table;
  const auto add = [&](std::u32string_view list, const char* shift) {
    for (std::size_t end = 0; !list.empty(); list.remove_prefix(end + 1)) {
      end = list.find(U' ');
      table[list[0]] = shift + std::string(list.begin() + 1, list.begin() + end) + shift;
    }
  };
  add(kTextSymbols, "");
  add(kMathSymbols, "$");
  for (const Accent& accent : kAccents) {
    for (std::size_t k = 0; k < accent.letters.size(); ++k) {
      const char base = accent.bases[k];
      table[accent.letters[k]] =
          fmt::format("\\{}{{{}{}}}", accent.command, base == 'i' || base == 'j' ? "\\" : "", base);
    }
  }
  return table;
}

// Removes the first character. A byte that starts none in UTF-8 counts as U+FFFD.
char32_t take_character(std::string_view& text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  text.remove_prefix(1);
  if (lead < 0x80) return lead;
  const std::size_t more = lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
  if (lead < 0xC2 || lead > 0xF4 || text.size() < more) return 0xFFFD;
  char32_t code = lead & (0x3F >> more);
  for (const char byte : text.substr(0, more)) {
    if ((byte & 0xC0) != 0x80) return 0xFFFD;
    code = code << 6 | (byte & 0x3F);
  }
  if (code < std::array<char32_t, 3>{0x80, 0x800, 0x10000}[more - 1]) return 0xFFFD;
  text.remove_prefix(more);
  return code;
}

}  // namespace

std::string tex_text(std::string_view text) {
  static const std::map<char32_t, std::string> table = spellings();
  std::string out;
  while (!text.empty()) {
    const char32_t code = take_character(text);
    if (const auto entry = table.find(code); entry != table.end()) {
      out += entry->second;
    } else if (code < ' ' || code == 0x7F) {
      out += ' ';
    } else if (code < 0x80) {
      const char plain = static_cast<char>(code);
      if ((plain == '-' || plain == '\'') && out.ends_with(plain)) out += "{}";  // No ligature.
      out += plain;
    } else {
      out += fmt::format("{{[U+{:04X}]}}", static_cast<std::uint32_t>(code));
    }
  }
  return out;
}

}  // namespace disccover::detail
