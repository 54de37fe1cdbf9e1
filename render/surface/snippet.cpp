#include "render/surface/snippet.h"

#include "core/base/text.h"
#include "render/frame/gpu.h"
#include "render/gl/glsl_text.h"

#include <algorithm>
#include <regex>

namespace lucida {
namespace {

std::vector<SnippetProblem> problemsOfForm(const std::string& code) {
    int line = 1;
    std::vector<int> open; // The lines of the braces that are not closed yet.
    for (const char c : code) {
        line += c == '\n' ? 1 : 0;
        if (c == '#' || c == '\\')
            return {{line, "a snippet cannot use the preprocessor"}};
        if (c == 0 || (unsigned(c) & 0x80U) != 0)
            return {{line, "GLSL takes only ASCII outside comments"}};
        if (c == '}' && open.empty())
            return {{line, "this } closes nothing"}};
        if (c == '{')
            open.push_back(line);
        else if (c == '}')
            open.pop_back();
    }
    if (!open.empty())
        return {{open.back(), "this { is never closed"}};
    return {};
}

} // namespace

// Mesa writes "3:12(5): error: ...", NVIDIA "3(12) : error C1008: ...", and AMD "ERROR: 3:12:
// ...".
std::vector<SnippetProblem> problemsInLog(const std::string& log, int lastLine) {
    static const std::regex form(
        R"(\d+[:(](\d{1,6})\)?(?:\(\d+\))? ?: *(?:error(?: C\d+)?: *)?(.*))");
    std::vector<SnippetProblem> problems;
    for (const std::string_view entry : split(log, "\n")) {
        std::match_results<std::string_view::const_iterator> match;
        if (std::regex_search(entry.begin(), entry.end(), match, form) &&
            !match.str(2).starts_with("warning"))
            problems.push_back({std::clamp(std::stoi(match.str(1)), 1, lastLine), match.str(2)});
    }
    if (problems.empty())
        problems.push_back({1, std::string(trimmed(log))});
    return problems;
}

std::vector<SnippetProblem> problemsIn(Gpu& gpu, const std::string& snippet) {
    const std::string code = withoutComments(snippet);
    if (std::vector<SnippetProblem> problems = problemsOfForm(code); !problems.empty())
        return problems;
    try {
        gpu.use({.fragment = {"surface/snippet.glsl", "surface/snippet_check.frag"},
                 .snippet = snippet});
        return {};
    } catch (const ShaderError& error) {
        gpu.forgetErrors();
        const std::string_view used =
            std::string_view(code).substr(0, code.find_last_not_of(" \t\r\n") + 1);
        return problemsInLog(error.log, 1 + int(std::ranges::count(used, '\n')));
    }
}

} // namespace lucida
