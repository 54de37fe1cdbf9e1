#include "tests/support/process.h"

#include "core/base/sanitizer.h"
#include "core/base/text.h"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <utility>

namespace lucida::test {
namespace {

std::vector<char*> pointersTo(const std::vector<std::string>& strings) {
    std::vector<char*> pointers;
    for (const std::string& text : strings)
        pointers.push_back(const_cast<char*>(text.c_str()));
    pointers.push_back(nullptr);
    return pointers;
}

std::vector<std::string> environmentWith(const std::map<std::string, std::string>& changes) {
    std::vector<std::string> all;
    for (char** entry = environ; *entry; ++entry)
        if (const std::string text = *entry; !changes.contains(text.substr(0, text.find('='))))
            all.push_back(text);
    for (const auto& [name, value] : changes)
        if (!value.empty())
            all.push_back(name + "=" + value);
    return all;
}

void cap(int resource, std::size_t most) {
    if (const rlimit limit{most, most}; most > 0)
        setrlimit(resource, &limit);
}

} // namespace

Process::Process(const std::vector<std::string>& command, const Conditions& conditions) {
    // Other threads may hold the allocator's lock, so all is made ready before the fork.
    const std::vector<std::string> environment = environmentWith(conditions.environment);
    const std::vector<char*> arguments = pointersTo(command);
    const std::vector<char*> variables = pointersTo(environment);
    const std::string out = streams_.write("out", "");
    const std::string err = streams_.write("err", "");
    if ((id_ = fork()) != 0)
        return;
    dup2(open(out.c_str(), O_WRONLY), STDOUT_FILENO);
    dup2(open(err.c_str(), O_WRONLY), STDERR_FILENO);
    if (!sanitized)
        cap(RLIMIT_AS, conditions.memoryCap);
    cap(RLIMIT_FSIZE, conditions.fileSizeCap);
    std::signal(SIGXFSZ, SIG_IGN);
    alarm(conditions.secondsCap);
    execvpe(arguments[0], arguments.data(), variables.data());
    _exit(127);
}

Process::~Process() {
    if (id_ > 0)
        kill();
}

Outcome Process::wait() {
    int status = 0;
    rusage usage{};
    wait4(std::exchange(id_, 0), &status, 0, &usage);
    return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
            readAll(streams_ / "out"), readAll(streams_ / "err"), double(usage.ru_maxrss) * 1024};
}

Outcome Process::kill() {
    ::kill(id_, SIGKILL);
    return wait();
}

std::string lucidaProgram() {
    return LUCIDA_PROGRAM;
}

Outcome runLucida(std::vector<std::string> arguments, Conditions conditions) {
    arguments.insert(arguments.begin(), lucidaProgram());
    conditions.environment.insert(
        {{"DISPLAY", ""}, {"WAYLAND_DISPLAY", ""}, {"QT_QPA_PLATFORM", ""}});
    return Process(arguments, conditions).wait();
}

std::vector<std::string> underMpi(int ranks, const std::vector<std::string>& arguments) {
    // Open MPI leaks from plugins that it has unloaded, which no suppression can name.
    std::vector<std::string> command{"env", "ASAN_OPTIONS=detect_leaks=0"};
    for (const std::string_view word :
         split("mpirun --allow-run-as-root --oversubscribe --bind-to none --mca plm isolated "
               "--mca pml ob1 --mca btl self,vader --mca btl_vader_single_copy_mechanism none -n",
               " "))
        command.emplace_back(word);
    command.push_back(std::to_string(ranks));
    command.push_back(lucidaProgram());
    command.insert(command.end(), arguments.begin(), arguments.end());
    return command;
}

} // namespace lucida::test
