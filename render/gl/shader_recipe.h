// Assembles a shader from components, so that each variant holds only the code that it runs.
#pragma once

#include <string>
#include <vector>

namespace lucida {

/// Components that a shader may hold several times over, as for each of the volumes along a ray.
/// Every name that they declare is given the part's suffix. Files in common/ are shared.
struct ShaderPart {
    std::vector<std::string> files{};
    std::vector<std::string> defines{};

    auto operator<=>(const ShaderPart&) const = default;
};

/// Files are named by their paths below shaders/.
struct ShaderRecipe {
    std::string vertex = "common/every_pixel.vert";
    /// Joined in order. The last has `main`, and calls what the others define.
    std::vector<std::string> fragment{};
    /// Each is a name, or a name and a value.
    std::vector<std::string> defines{};
    /// They come before `fragment`, where `EACH_PART(macro)` calls a macro with each suffix.
    std::vector<ShaderPart> parts{};
    /// A user's text, which takes the place of `#include <snippet>`. Its lines count from 1.
    std::string snippet{};

    /// Its fragment stage is short, and has few enough uniforms for them all to be forwarded.
    bool mayForward = false;
    /// If it is given, this is the one stage, and the others are not used.
    std::string compute{};

    /// Adds the define if it is `wanted`.
    void define(const char* name, bool wanted = true) {
        if (wanted)
            defines.emplace_back(name);
    }
    /// Workaround: in a fragment shader llvmpipe gathers each uniform lane by lane, which can take
    /// longer than all the rest. With `forwarding`, they reach it as flat inputs instead, from
    /// vertex uniforms whose names end in `forwardedSuffix`.
    std::string vertexSource(bool forwarding = false) const;
    std::string fragmentSource(bool forwarding = false) const;
    std::string computeSource() const;
    static constexpr const char* forwardedSuffix = "Forwarded";

    auto operator<=>(const ShaderRecipe&) const = default;
};

std::string partSuffix(std::size_t part);

/// The files, numbered as a driver's messages number them.
std::string shaderFileLegend();

} // namespace lucida
