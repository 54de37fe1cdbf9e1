#include "render/frame/resource_cache.h"

#include <map>
#include <utility>
#include <vector>

namespace lucida {

std::size_t ResourceCache::bytes() const {
    std::size_t total = 0;
    for (const Entry& entry : entries_)
        total += entry.bytes;
    return total;
}

std::list<ResourceCache::Entry>::iterator ResourceCache::drop(std::list<Entry>::iterator entry) {
    auto listed = byData_.lower_bound(entry->address);
    while (listed->second != entry)
        ++listed;
    byData_.erase(listed);
    return entries_.erase(entry);
}

void ResourceCache::trim(std::size_t room) {
    std::map<std::type_index, std::size_t> idleSoFar;
    for (auto entry = entries_.begin(); entry != entries_.end();)
        entry =
            entry->idle() && (entry->data.expired() || ++idleSoFar[entry->type] > entry->mostIdle)
                ? drop(entry)
                : std::next(entry);
    std::size_t total = bytes() + room;
    for (auto entry = entries_.end(); total > budget_ && entry != entries_.begin();)
        if ((--entry)->idle()) {
            total -= entry->bytes;
            entry = drop(entry);
        }
}

void ResourceCache::dropOrphans() {
    // One entry may be the data of another.
    for (std::size_t before = 0; std::exchange(before, entries_.size()) != entries_.size();)
        for (auto entry = entries_.begin(); entry != entries_.end();)
            entry = entry->idle() && entry->data.expired() ? drop(entry) : std::next(entry);
}

void ResourceCache::dropOldVariant(const void* data, std::type_index type,
                                   std::size_t mostVariants) {
    std::vector<std::list<Entry>::iterator> idle; // The oldest first.
    for (auto [at, end] = byData_.equal_range(data); at != end; ++at)
        if (at->second->type == type && at->second->idle())
            idle.push_back(at->second);
    if (idle.size() >= mostVariants)
        drop(idle.front());
}

} // namespace lucida
