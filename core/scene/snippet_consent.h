// Which opacity snippets the user has written or agreed to. A snippet is a program, and one from a
// stranger could hang the GPU, so no other is run. Consent is kept with the user, never in a scene.
#pragma once

#include "core/base/files.h"
#include "core/scene/scene.h"

namespace lucida {

class SnippetConsent {
public:
    /// Past this many, the oldest are forgotten and would be asked about again.
    static constexpr std::size_t mostKept = 200;

    /// What the user has agreed to before. A file that cannot be read counts as empty.
    static SnippetConsent load();
    /// Adds those that the scene uses to what is stored. Throws a FileError.
    void save(const Scene& scene) const;

    bool allows(const std::string& snippet) const;
    void agree(const std::string& snippet);
    /// The snippets in the scene that are allowed, and those that are not, once each.
    std::vector<std::string> granted(const Scene& scene) const;
    std::vector<std::string> withheld(const Scene& scene) const;

    bool operator==(const SnippetConsent&) const = default;

private:
    std::shared_ptr<const std::vector<std::string>> agreed_;
};

} // namespace lucida
