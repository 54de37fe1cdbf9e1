#include "render/frame/resource_cache.h"

#include <map>

namespace lucida {

std::size_t ResourceCache::bytes() const {
    std::size_t total = 0;
    for (const Entry& entry : entries_)
        total += entry.bytes;
    return total;
}

void ResourceCache::trim(std::size_t room) {
    std::map<std::type_index, std::size_t> idleSoFar;
    entries_.remove_if([&](const Entry& entry) {
        return entry.idle() && (entry.data.expired() || ++idleSoFar[entry.type] > entry.mostIdle);
    });
    std::size_t total = bytes() + room;
    for (auto entry = entries_.end(); total > budget_ && entry != entries_.begin();)
        if ((--entry)->idle()) {
            total -= entry->bytes;
            entry = entries_.erase(entry);
        }
}

} // namespace lucida
