// The processes that share one job. This class is a process that works alone, and MPI's overrides
// it. Every member must make the same calls in the same order.
#pragma once

#include <string>
#include <vector>

namespace lucida {

class Team {
public:
    Team() = default;
    Team(const Team&) = delete;
    Team& operator=(const Team&) = delete;
    virtual ~Team() = default;

    virtual int rank() const { return 0; }
    virtual int size() const { return 1; }
    bool leads() const { return rank() == 0; }
    /// Whether that one of a series of tasks falls to this member.
    bool takes(std::size_t task) const { return int(task % std::size_t(size())) == rank(); }

    /// Everyone gets the leader's.
    virtual std::string broadcast(std::string bytes) { return bytes; }
    /// The leader gets everyone's, by rank. The others get nothing.
    virtual std::vector<std::string> gather(std::string bytes) {
        std::vector<std::string> all;
        all.push_back(std::move(bytes));
        return all;
    }
    /// Returns once everyone has called it.
    virtual void barrier() {}
    /// Once the job has succeeded. A process that ends without this ends all the others.
    virtual void leave() {}
};

} // namespace lucida
