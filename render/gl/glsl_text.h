// The little that has to be known of GLSL's grammar to assemble shaders.
#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace lucida {

/// With each comment blanked out, and every line where it was.
std::string withoutComments(std::string_view code);

struct UniformLine {
    std::size_t at; ///< Where it starts in the code.
    std::string type;
    std::string name;
    std::string extent; ///< Such as "[3]", for an array.
};

/// The lines that declare a uniform number, vector or matrix, or a short array of vectors.
std::vector<UniformLine> plainUniforms(std::string_view code);

/// Of the variables, functions and structures that `code` declares outside any braces.
std::set<std::string> declaredNames(std::string_view code);

} // namespace lucida
