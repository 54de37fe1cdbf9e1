#include "core/volume/examples/last_classifiers.h"

#include <mutex>

namespace lucida {
namespace {

struct Note {
    /// By name, since a copy of the node in another scene has another id.
    std::pair<const Dataset*, std::string> node;
    std::vector<PropertyValue> settings;
    std::weak_ptr<const Classifier> classifier{};
};

struct Notes {
    std::mutex mutex;
    std::vector<Note> all; ///< The latest last.
};

Notes& notes() {
    static Notes own;
    return own;
}

Note noteOf(const Node& node) {
    Note note{{node.data.get(), node.name}, {}};
    for (const PropertySpec* property : withExamplesProperties({}))
        note.settings.push_back(node.value(*property));
    return note;
}

} // namespace

void noteClassifier(const Node& node, const std::shared_ptr<const Classifier>& classifier) {
    Note note = noteOf(node);
    note.classifier = classifier;
    const std::scoped_lock lock(notes().mutex);
    std::erase_if(notes().all, [&](const Note& other) {
        return other.classifier.expired() ||
               (other.node == note.node && other.settings == note.settings);
    });
    notes().all.push_back(note);
}

std::shared_ptr<const Classifier> lastClassifierOf(const Node& node) {
    const Note wanted = noteOf(node);
    const std::scoped_lock lock(notes().mutex);
    for (const bool exact : {true, false})
        for (auto note = notes().all.rbegin(); note != notes().all.rend(); ++note)
            if (note->node == wanted.node && (!exact || note->settings == wanted.settings))
                return note->classifier.lock();
    return nullptr;
}

} // namespace lucida
