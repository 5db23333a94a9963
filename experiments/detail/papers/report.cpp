#include <fmt/format.h>

#include <disccover/experiments/detail/papers/results.hpp>
#include <disccover/experiments/embedded.hpp>
#include <disccover/io/detail/page.hpp>
#include <disccover/io/export.hpp>
#include <disccover/io/file.hpp>
#include <disccover/io/save.hpp>

namespace disccover::detail {
namespace {

std::string to_html(const Table& table) {
  std::string html = "<table>";
  if (!table.caption.empty()) html += "<caption>" + xml_text(table.caption) + "</caption>";
  for (const std::vector<std::string>& row : table.rows) {
    html += "\n<tr>";
    for (std::size_t k = 0; k < row.size(); ++k) {
      const bool is_head = &row == table.rows.data();
      html +=
          fmt::format("<{0}{1}>{2}</{0}>", is_head ? "th" : "td",
                      !is_head && table.rows[0][k] == "verdict" ? " class=\"" + row[k] + "\"" : "",
                      xml_text(row[k]));
    }
    html += "</tr>";
  }
  return html + "</table>\n";
}

void write_table(const Table& table, const std::string& stem) {
  std::string csv;
  std::string tex = "% " + tex_text(table.caption) + "\n\\begin{tabular}{" +
                    std::string(table.rows[0].size(), 'l') + "}\n\\hline\n";
  for (const std::vector<std::string>& row : table.rows) {
    for (std::size_t k = 0; k < row.size(); ++k) {
      csv += (row[k] == "-" ? "" : csv_field(row[k])) + (k + 1 < row.size() ? "," : "\n");
      tex += tex_text(row[k]) + (k + 1 < row.size() ? " & " : " \\\\\n");
    }
    if (&row == table.rows.data()) tex += "\\hline\n";
  }
  write_text(stem + ".csv", csv);
  write_text(stem + ".tex", tex + "\\hline\n\\end{tabular}\n");
}

std::string section(const Results& results, const std::string& folder) {
  const std::string& name = results.experiment.name;
  std::string html =
      fmt::format("<h3 id=\"{}\">{}</h3>\n", name, xml_text(results.experiment.title));
  Table findings = {"", {{"claim", "printed", "computed", "verdict"}}};
  for (const Finding& f : results.findings) findings.add(f.claim, f.printed, f.computed, f.verdict);
  html += to_html(findings);
  write_table(findings, fmt::format("{}/{}", folder, name));
  for (std::size_t k = 0; k < results.tables.size(); ++k) {
    html += to_html(results.tables[k]);
    write_table(results.tables[k], fmt::format("{}/{}-table{}", folder, name, k + 1));
  }
  for (std::size_t k = 0; k < results.figures.size(); ++k) {
    const std::string svg = to_svg(results.figures[k]);
    html += svg.substr(svg.find("<svg"));
    write_text(fmt::format("{}/{}-figure{}.svg", folder, name, k + 1), svg);
  }
  for (const auto& [label, certificate] : results.certificates) {
    save(certificate, fmt::format("{}/{}-{}.json", folder, name, label));
    html += fmt::format("<p>Certificate: <code>{}-{}.json</code></p>\n", name, label);
  }
  for (const auto& [label, text] : results.texts) {
    write_text(fmt::format("{}/{}-{}", folder, name, label), text);
    html += fmt::format("<p>File: <code>{}-{}</code></p>\n", name, label);
  }
  return html;
}

}  // namespace

void write_report(const std::vector<Results>& all_results, const std::string& folder) {
  Table all = {"All findings", {{"experiment", "claim", "printed", "computed", "verdict"}}};
  std::string contents;
  std::string body;
  std::string paper;
  for (const Results& results : all_results) {
    if (std::exchange(paper, results.experiment.paper) != results.experiment.paper) {
      body += "<h2>" + xml_text(paper) + "</h2>\n";
      contents +=
          (contents.empty() ? "<dt>" : "</ul></dd>\n<dt>") + xml_text(paper) + "</dt><dd><ul>\n";
    }
    body += section(results, folder);
    contents += fmt::format("<li><a href=\"#{}\">{}</a>:", results.experiment.name,
                            xml_text(results.experiment.title));
    for (const char* verdict : {"confirmed", "corrected", "new", "failed"}) {
      const auto count = std::count_if(results.findings.begin(), results.findings.end(),
                                       [&](const Finding& f) { return f.verdict == verdict; });
      if (count > 0) contents += fmt::format(" <span class=\"{0}\">{1} {0}</span>", verdict, count);
    }
    contents += "</li>\n";
    for (const Finding& f : results.findings)
      all.add(f.experiment, f.claim, f.printed, f.computed, f.verdict);
  }
  write_table(all, folder + "/findings");
  write_text(folder + "/report.html",
             filled(filled(embedded::report_html, "style", embedded::report_css), "findings",
                    fmt::format("<dl>\n{}</ul></dd></dl>\n{}", contents, body)));
}

}  // namespace disccover::detail
