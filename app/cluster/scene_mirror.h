// Keeps a copy of a scene in another process. Settings travel as changes, and only a change of the
// tree sends all of it. Data never travels: each process reads the same files.
#pragma once

#include "core/scene/scene.h"

namespace lucida {

class SceneMirror {
public:
    explicit SceneMirror(DataLoader loader = {}) : loader_(std::move(loader)) {}

    const Scene& scene() const { return scene_; }

    /// On the sending side: what brings the copy up to `scene`.
    Json update(Scene scene);
    /// On the receiving side. Throws an Error if data that the sender has cannot be loaded here.
    void apply(const Json& update);

    // Ids differ between the two, so nodes go by their place in the order of the tree.
    std::size_t indexOf(NodeId id) const;
    NodeId nodeAt(std::size_t index) const;

private:
    void adopt(const Scene& scene);

    DataLoader loader_;
    Scene scene_;
    std::vector<NodeId> order_{Scene::rootId};
    std::vector<std::pair<Source, DatasetPtr>> loaded_;
};

} // namespace lucida
