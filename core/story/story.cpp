#include "core/story/story.h"

#include <algorithm>
#include <set>

namespace lucida {

void Story::settle(const std::vector<Scene>& looks, const Scene& scene) {
    std::set<Slot> varied;
    for (const Scene& look : looks)
        for (const Change& change : changesBetween(scene, look))
            varied.insert(change.slot);
    for (std::size_t i = 0; i < steps.size(); ++i) {
        steps[i].settings.clear();
        forEachBelow(looks[i].root(), [&](const Node& node) {
            for (const PropertySpec* property : node.kind->properties)
                if (const Slot slot{node.id, property}; varied.contains(slot))
                    steps[i].settings.push_back({slot, node.value(*property)});
        });
    }
    baseline = scene;
    baseline.setStory(nullptr);
}

const Story& storyOf(const Scene& scene) {
    static const Story none;
    return scene.story() ? *scene.story() : none;
}

void editStory(Scene& scene, const std::function<void(Story&)>& change) {
    Story story = storyOf(scene);
    change(story);
    scene.setStory(story.steps.empty() ? nullptr : std::make_shared<const Story>(std::move(story)));
}

void recordStep(Scene& scene, std::size_t index, bool inserts, const Viewpoint& view,
                const Changes& compared) {
    const Scene before = withChanges(scene, changesBackTo(scene, storyOf(scene).baseline));
    editStory(scene, [&](Story& story) {
        if (inserts && story.steps.size() >= Story::maxSteps)
            throw Error("a scene can have at most " + std::to_string(Story::maxSteps) + " steps");
        if (inserts)
            story.steps.emplace(story.steps.begin() + std::ptrdiff_t(index));
        std::vector<Scene> looks;
        looks.reserve(story.steps.size());
        for (const StoryStep& step : story.steps)
            looks.push_back(looks.size() == index ? scene : withChanges(before, step.settings));
        story.steps[index].view = view;
        story.steps[index].compared = compared;
        story.settle(looks, scene);
    });
}

} // namespace lucida
