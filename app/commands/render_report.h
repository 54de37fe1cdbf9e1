// What `lucida render` has to say of its frames: warnings as they come, and `--stats` at the end.
#pragma once

#include "render/frame/render_thread.h"
#include "render/output/takes.h"
#include "render/output/team.h"

#include <set>

namespace lucida {

class RenderReport {
public:
    void add(int frame, const Take& take, const Picture& picture);
    /// The list of `--stats`, with the frames of the whole team. Only its leader gets any.
    Json gather(Team& team) const;

private:
    void warn(const std::string& text);

    std::vector<std::string> frames_; ///< Each is JSON.
    std::set<std::string> warned_;
};

} // namespace lucida
