#include "tests/support/thread_team.h"

#include <barrier>
#include <thread>

namespace lucida::test {
namespace {

class Member final : public Team {
public:
    Member(int rank, std::barrier<>& meeting, std::vector<std::string>& table)
        : rank_(rank), meeting_(meeting), table_(table) {}

    int rank() const override { return rank_; }
    int size() const override { return int(table_.size()); }
    void barrier() override { meeting_.arrive_and_wait(); }
    std::string broadcast(std::string bytes) override { return exchange(std::move(bytes))[0]; }
    std::vector<std::string> gather(std::string bytes) override {
        std::vector<std::string> all = exchange(std::move(bytes));
        all.resize(leads() ? all.size() : 0);
        return all;
    }

private:
    std::vector<std::string> exchange(std::string bytes) {
        table_[rank_] = std::move(bytes);
        barrier();
        std::vector<std::string> all = table_;
        barrier();
        return all;
    }

    int rank_;
    std::barrier<>& meeting_;
    std::vector<std::string>& table_;
};

} // namespace

void asTeam(int size, const std::function<void(Team&)>& work) {
    std::barrier<> meeting(size);
    std::vector<std::string> table(size);
    std::vector<std::jthread> threads;
    for (int rank = 0; rank < size; ++rank)
        threads.emplace_back([&, rank] {
            Member member(rank, meeting, table);
            work(member);
        });
}

} // namespace lucida::test
