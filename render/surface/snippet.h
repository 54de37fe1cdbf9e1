// Checks the GLSL that a user writes for the opacity of a surface.
#pragma once

#include <string>
#include <vector>

namespace lucida {

class Gpu;

struct SnippetProblem {
    int line = 1;
    std::string message;

    std::string text() const { return "line " + std::to_string(line) + ": " + message; }
};

/// None if it compiles. A snippet is statements only, so it may not reach outside its function.
std::vector<SnippetProblem> problemsIn(Gpu& gpu, const std::string& snippet);

/// At least one, from what a compiler has said of code with so many lines.
std::vector<SnippetProblem> problemsInLog(const std::string& log, int lastLine);

} // namespace lucida
