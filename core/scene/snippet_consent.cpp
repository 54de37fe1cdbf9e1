#include "core/scene/snippet_consent.h"

#include "core/base/text.h"
#include "core/scene/opacity_properties.h"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace lucida {
namespace {

constexpr int formatVersion = 1;

Path storePath() {
    return userDataFolder() / "agreed-snippets.json";
}

} // namespace

SnippetConsent SnippetConsent::load() {
    try {
        std::vector<std::string> snippets;
        const Json json = parseJson(readTextFile(storePath()));
        for (const Json& snippet : asList(member(json, "snippets"), "snippets"))
            snippets.push_back(asText(snippet, "a snippet"));
        SnippetConsent consent;
        consent.agreed_ = std::make_shared<std::vector<std::string>>(std::move(snippets));
        return consent;
    } catch (const Error&) {
        return {};
    }
}

void SnippetConsent::save(const Scene& scene) const {
    const SnippetConsent stored = load(); // Another window may have added to it.
    SnippetConsent all = stored;
    for (const std::string& snippet : granted(scene))
        all.agree(snippet);
    if (all == stored)
        return;
    const auto kept = std::ptrdiff_t(std::min(all.agreed_->size(), mostKept));
    std::error_code failure;
    create_directories(userDataFolder(), failure);
    writeFileAtomically(
        storePath(),
        formatJson({{"format", "lucida-snippet-consent"},
                    {"version", formatVersion},
                    {"snippets", std::vector(all.agreed_->end() - kept, all.agreed_->end())}}));
}

bool SnippetConsent::allows(const std::string& snippet) const {
    return trimmed(snippet).empty() || (agreed_ && std::ranges::count(*agreed_, snippet) > 0);
}

void SnippetConsent::agree(const std::string& snippet) {
    if (allows(snippet))
        return;
    std::vector<std::string> more = agreed_ ? *agreed_ : std::vector<std::string>();
    more.push_back(snippet);
    agreed_ = std::make_shared<std::vector<std::string>>(std::move(more));
}

std::vector<std::string> SnippetConsent::granted(const Scene& scene) const {
    std::vector<std::string> snippets = SnippetConsent().withheld(scene);
    std::erase_if(snippets, [this](const std::string& snippet) { return !allows(snippet); });
    return snippets;
}

std::vector<std::string> SnippetConsent::withheld(const Scene& scene) const {
    std::vector<std::string> snippets;
    forEachBelow(scene.root(), [&](const Node& node) {
        const std::string& snippet = node.get(opacity_property::snippet);
        if (!allows(snippet) && std::ranges::count(snippets, snippet) == 0)
            snippets.push_back(snippet);
    });
    return snippets;
}

} // namespace lucida
