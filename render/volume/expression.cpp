#include "render/volume/expression.h"

#include "core/base/parallel.h"
#include "core/volume/voxels.h"
#include "render/surface/snippet.h"

#include <epoxy/gl.h>

#include <algorithm>

namespace lucida {

ShaderRecipe expressionRecipe(const std::string& expression) {
    return {.snippet = expression, .compute = "volume/expression.comp"};
}

std::string problemInExpression(Gpu& gpu, const std::string& expression) {
    if (expression.find_first_of(";{}#\\") != std::string::npos ||
        std::ranges::any_of(expression, [](char c) { return c < ' ' || c > '~'; }))
        return "it must be one expression in ASCII, such as value - other";
    try {
        gpu.use(expressionRecipe(expression));
        return {};
    } catch (const ShaderError& error) {
        gpu.forgetErrors();
        return problemsInLog(error.log, 1)[0].message;
    }
}

std::vector<float> evaluateExpression(Gpu& gpu, const std::string& expression, const Int3& size,
                                      const std::function<ExpressionInput(const Int3&)>& inputAt) {
    constexpr std::size_t batch = 1U << 18U;
    const auto width = std::size_t(size.x);
    const auto height = std::size_t(size.y);
    std::vector<float> results(voxelCount(size));
    std::vector<ExpressionInput> inputs(batch);
    const gl::Buffer outputs("expression results", batch * sizeof(float));
    gpu.use(expressionRecipe(expression));
    for (std::size_t first = 0; first < results.size(); first += batch) {
        const std::size_t count = std::min(batch, results.size() - first);
        parallelFor(count, 4096, [&](std::size_t begin, std::size_t end) {
            for (std::size_t i = first + begin; i < first + end; ++i)
                inputs[i - first] =
                    inputAt(Int3(i % width, i / width % height, i / width / height));
        });
        const gl::Buffer given("expression inputs", inputs);
        glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 0, given.name());
        glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 1, outputs.name());
        glDispatchCompute(GLuint((count + 63) / 64), 1, 1);
        glMemoryBarrier(GL_BUFFER_UPDATE_BARRIER_BIT);
        glGetNamedBufferSubData(outputs.name(), 0, GLsizeiptr(count * sizeof(float)),
                                &results[first]);
    }
    return results;
}

} // namespace lucida
