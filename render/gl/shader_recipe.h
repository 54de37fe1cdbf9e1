// Assembles a shader from components, so that each variant holds only the code that it runs.
#pragma once

#include <string>
#include <vector>

namespace lucida {

/// Files are named by their paths below shaders/.
struct ShaderRecipe {
    std::string vertex = "common/every_pixel.vert";
    /// Joined in order. The last has `main`, and calls what the others define.
    std::vector<std::string> fragment{};
    /// Each is a name, or a name and a value.
    std::vector<std::string> defines{};

    std::string vertexSource() const;
    std::string fragmentSource() const;

    auto operator<=>(const ShaderRecipe&) const = default;
};

/// The files, numbered as a driver's messages number them.
std::string shaderFileLegend();

} // namespace lucida
