// A linked shader program and its uniforms.
#pragma once

#include "render/gl/objects.h"
#include "render/gl/shader_recipe.h"

#include <map>
#include <optional>

namespace lucida::gl {

class Program {
public:
    /// Throws a GraphicsError with the driver's log.
    Program(const ShaderRecipe& recipe, bool forwarding);

    /// Must come before the calls below.
    void use() const;

    /// A uniform that this variant does not have is passed over. Doubles arrive as floats.
    void set(const char* name, int value) const;
    void set(const char* name, double value) const;
    void set(const char* name, const Vec2& value) const;
    void set(const char* name, const Vec3& value) const;
    void set(const char* name, const Vec4& value) const;
    void set(const char* name, const Mat3& value) const;
    void set(const char* name, const Mat4& value) const;
    /// For a `dvec3`.
    void setDoubles(const char* name, const Vec3& value) const;
    /// Each sampler is given a texture unit of its own, so components need not agree on numbers.
    void set(const char* name, const Texture& texture);
    /// Sets one element of an array.
    template <class T>
    void set(const char* name, std::size_t index, const T& value) {
        set((name + ("[" + std::to_string(index) + "]")).c_str(), value);
    }

    /// Until it is called again, names are those of one of the recipe's parts, or of none.
    void address(std::optional<std::size_t> part);

private:
    int location(const char* name) const;
    int locationWith(std::string name, const std::string& suffix) const;

    Handle handle_;
    bool forwarding_;
    std::string suffix_;
    std::map<int, int> textureUnits_; ///< By location.
};

} // namespace lucida::gl
