// Keeps what is costly to make, under a key of everything that it was made from. Nothing is ever
// marked stale: a changed setting is a new key, and views that show the same data find one copy.
#pragma once

#include <any>
#include <cstddef>
#include <list>
#include <map>
#include <memory>
#include <typeindex>

namespace lucida {

class ResourceCache {
public:
    /// What no view is showing is dropped to stay within this.
    void setBudget(std::size_t bytes) { budget_ = bytes; }

    /// Finds the T made from `data` and `key`, or stores the shared pointer that `make` returns.
    /// T states `bytes()`, and `mostIdle`: how many of its kind to keep while nothing uses them. It
    /// may state `mostVariants`, the same for one dataset.
    template <class T, class Key, class Make>
    std::shared_ptr<const T> get(const std::shared_ptr<const void>& data, const Key& key,
                                 Make make) {
        for (auto [at, end] = byData_.equal_range(data.get()); at != end; ++at)
            if (const auto entry = at->second; entry->type == typeid(T) &&
                                               entry->data.lock() == data &&
                                               std::any_cast<const Key&>(entry->key) == key) {
                entries_.splice(entries_.begin(), entries_, entry);
                return std::static_pointer_cast<const T>(entry->value);
            }
        if constexpr (requires { T::mostVariants; })
            dropOldVariant(data.get(), typeid(T), T::mostVariants);
        else
            dropOldVariant(data.get(), typeid(T));
        // An assembly makes thousands of small things in a row, and each trim looks at them all.
        if (entries_.size() < 256)
            trim();
        const std::shared_ptr<const T> value = make();
        entries_.push_front({typeid(T), data, data.get(), key, value, value->bytes(), T::mostIdle});
        byData_.emplace(data.get(), entries_.begin());
        return value;
    }

    /// Drops idle entries whose data is gone, and then the least recently used ones until the
    /// limits are met with `room` bytes to spare.
    void trim(std::size_t room = 0);

    /// Drops only the idle entries whose data is gone.
    void dropOrphans();

    std::size_t bytes() const;

private:
    struct Entry {
        std::type_index type;
        std::weak_ptr<const void> data;
        const void* address; ///< That the data had.
        std::any key;
        std::shared_ptr<const void> value;
        std::size_t bytes;
        std::size_t mostIdle;

        bool idle() const { return value.use_count() == 1; }
    };

    std::list<Entry>::iterator drop(std::list<Entry>::iterator entry);
    /// A dragged slider would otherwise fill the budget with forms of one dataset.
    void dropOldVariant(const void* data, std::type_index type, std::size_t mostVariants = 8);

    std::size_t budget_ = 0;
    std::list<Entry> entries_; ///< The most recently used first.
    std::multimap<const void*, std::list<Entry>::iterator> byData_;
};

} // namespace lucida
