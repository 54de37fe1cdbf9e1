#include "render/frame/medium.h"

#include "render/frame/fragment_lists.h"

namespace lucida {

void RayCompany::bind(gl::Program& program) const {
    view.bind(program);
    if (opaqueDepths)
        program.set("opaqueDepths", *opaqueDepths);
    if (lists)
        lists->bind(program);
}

void bindMediumCuts(gl::Program& program, const std::vector<Cut>& cuts, const Camera& camera) {
    program.set("mediumCutCount", int(cuts.size()));
    for (std::size_t i = 0; i < cuts.size(); ++i)
        program.set("mediumCuts", i, cuts[i].plane * affine(camera.axes(), camera.eye));
}

} // namespace lucida
