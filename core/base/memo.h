// Keeps the last few results of a costly function, for any thread.
#pragma once

#include <algorithm>
#include <memory>
#include <mutex>
#include <vector>

namespace lucida {

template <class Key, class Value, std::size_t capacity>
class Memo {
public:
    /// Null if it is not held.
    std::shared_ptr<const Value> find(const Key& key) const {
        const std::scoped_lock lock(mutex_);
        for (auto entry = entries_.begin(); entry != entries_.end(); ++entry)
            if (entry->first == key) {
                std::rotate(entries_.begin(), entry, entry + 1);
                return entries_[0].second;
            }
        return nullptr;
    }

    /// `make` returns a Value. It runs without the lock, so no thread waits for another's work.
    template <class Make>
    std::shared_ptr<const Value> get(const Key& key, Make make) const {
        if (std::shared_ptr<const Value> held = find(key))
            return held;
        auto made = std::make_shared<const Value>(make());
        const std::scoped_lock lock(mutex_);
        entries_.emplace(entries_.begin(), key, made);
        entries_.resize(std::min(entries_.size(), capacity));
        return made;
    }

    template <class IsStale>
    void forget(IsStale isStale) const {
        const std::scoped_lock lock(mutex_);
        std::erase_if(entries_, [&](const auto& entry) { return isStale(entry.first); });
    }

private:
    mutable std::mutex mutex_;
    /// The most recently used first.
    mutable std::vector<std::pair<Key, std::shared_ptr<const Value>>> entries_;
};

/// In a key, stands for an object without keeping it alive. No later object is mistaken for it.
struct Identity {
    std::weak_ptr<const void> object;

    /// It stood for an object, and that is destroyed.
    bool isGone() const { return object.expired() && *this != Identity(); }
    bool operator==(const Identity& other) const {
        return !object.owner_before(other.object) && !other.object.owner_before(object);
    }
};

} // namespace lucida
