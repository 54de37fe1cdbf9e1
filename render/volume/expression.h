// A user's GLSL expression as a feature of voxels. It can hold no statement, and so cannot loop.
#pragma once

#include "render/frame/gpu.h"

namespace lucida {

/// As shaders/volume/expression.comp takes it.
struct ExpressionInput {
    glm::vec3 gradient;
    float value;
    glm::vec3 position;
    float secondDerivative;
    glm::vec4 other;
};

/// Empty if there is none.
std::string problemInExpression(Gpu& gpu, const std::string& expression);

/// For each voxel of a grid. The expression must have no problem.
std::vector<float> evaluateExpression(Gpu& gpu, const std::string& expression, const Int3& size,
                                      const std::function<ExpressionInput(const Int3&)>& inputAt);

ShaderRecipe expressionRecipe(const std::string& expression);

} // namespace lucida
