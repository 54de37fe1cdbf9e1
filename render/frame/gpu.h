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
    /// The most translucent fragments that are held at once. A picture with more is drawn in
    /// pieces.
    std::size_t mostFragments = std::size_t(1) << 24U;
    /// Lets tests light every pixel with every lamp.
    bool cullsLamps = true;
};

class Gpu {
public:
    /// Throws a GraphicsError.
    explicit Gpu(const GpuOptions& options = {}) : options_(options) {}

    const GpuOptions& options() const { return options_; }
    const DeviceInfo& device() const { return context_.device(); }
    /// Whether to choose what is fastest on a driver that runs on the CPU.
    bool isSoftware() const { return device().software && !options_.assumeHardware; }
    void check() { context_.check(); }
    /// After a failure that was expected, such as of a user's snippet.
    void forgetErrors() { context_.forgetErrors(); }
    ResourceCache& resources() { return resources_; }
    /// Stands for the data in the keys of resources that are made from none.
    const std::shared_ptr<const void>& self() const { return self_; }

    /// Compiles a variant the first time that it is asked for, and makes it the one in use.
    gl::Program& use(const ShaderRecipe& recipe) {
        // Each edit of a snippet makes new variants, which would otherwise pile up.
        if (!recipe.snippet.empty() && !programs_.contains(recipe) && ++snippetVariants_ % 64 == 0)
            std::erase_if(programs_,
                          [](const auto& entry) { return !entry.first.snippet.empty(); });
        gl::Program& program =
            programs_.try_emplace(recipe, recipe, recipe.mayForward && isSoftware()).first->second;
        program.use();
        return program;
    }

private:
    GpuOptions options_;
    Context context_;
    std::shared_ptr<const void> self_ = std::make_shared<int>();
    ResourceCache resources_;
    std::map<ShaderRecipe, gl::Program> programs_;
    std::size_t snippetVariants_ = 0;
};

} // namespace lucida
