// The context and all that lives in it, shared by every frame that one thread draws.
#pragma once

#include "render/frame/resource_cache.h"
#include "render/gl/context.h"
#include "render/gl/program.h"

namespace lucida {

struct GpuOptions {
    /// A volume is stored in a faster, larger form only if that takes no more than this.
    std::size_t fastLayoutBudget = std::size_t(512) << 20U;
    /// Lets tests run on a software driver what a GPU would be given.
    bool assumeHardware = false;
    /// Lets tests split small volumes into bricks.
    int longestBrickSide = 1 << 30;
};

class Gpu {
public:
    /// Throws a GraphicsError.
    explicit Gpu(const GpuOptions& options = {}) : options_(options) {}

    const GpuOptions& options() const { return options_; }
    const DeviceInfo& device() const { return context_.device(); }
    void check() { context_.check(); }
    ResourceCache& resources() { return resources_; }

    /// Compiles a variant the first time that it is asked for, and makes it the one in use.
    gl::Program& use(const ShaderRecipe& recipe) {
        gl::Program& program = programs_.try_emplace(recipe, recipe).first->second;
        program.use();
        return program;
    }

private:
    GpuOptions options_;
    Context context_;
    ResourceCache resources_;
    std::map<ShaderRecipe, gl::Program> programs_;
};

} // namespace lucida
