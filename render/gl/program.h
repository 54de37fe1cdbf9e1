// A linked shader program and its uniforms.
#pragma once

#include "render/gl/objects.h"
#include "render/gl/shader_recipe.h"

#include <map>

namespace lucida::gl {

class Program {
public:
    /// Throws a GraphicsError with the driver's log.
    explicit Program(const ShaderRecipe& recipe);

    /// Must come before the calls below.
    void use() const;

    /// A uniform that this variant does not have is passed over. Doubles arrive as floats.
    void set(const char* name, int value) const;
    void set(const char* name, double value) const;
    void set(const char* name, const Vec2& value) const;
    void set(const char* name, const Vec3& value) const;
    void set(const char* name, const Vec4& value) const;
    void set(const char* name, const Mat3& value) const;
    /// Each sampler is given a texture unit of its own, so components need not agree on numbers.
    void set(const char* name, const Texture& texture);

private:
    int location(const char* name) const;

    Handle handle_;
    std::map<std::string, int, std::less<>> textureUnits_;
};

} // namespace lucida::gl
