#include "table.hpp"

#include <filesystem>

#include "job.hpp"

namespace gbmod::table {
namespace {

std::vector<Command> all_entries() {
    using namespace commands;
    const std::vector<Option> shared = shared_options();
    std::vector<Command> all;
    for (const auto group : {bases, solving, questions, constructions}) {
        for (const Entry fill : group()) {
            Command& command = all.emplace_back();
            fill(command);
            if (command.reads_system) {
                command.options.insert(command.options.begin(), shared.begin(), shared.end());
            }
        }
    }
    return all;
}

std::filesystem::path place_of(const std::string& path) {
    return std::filesystem::weakly_canonical(std::filesystem::absolute(path));
}

}  // namespace

const std::vector<Command>& entries() {
    // Never freed, as a call that was given up can outlast the process's exit handlers.
    static const auto* const all = new std::vector<Command>(all_entries());
    return *all;
}

void Arguments::give(const Option& option, const std::string& word) {
    if (option.take) {
        option.take(*this, word);
    }
    given[option.name].push_back(word);
}

void Arguments::check() const {
    for (const Option& option : command->options) {
        for (const std::string& other : option.excludes) {
            if (given.contains(option.name) && given.contains(other)) {
                throw InputError(option.name + " excludes " + other);
            }
        }
    }
    if (!checkpoint.empty() && !output.empty() && place_of(checkpoint) == place_of(output)) {
        throw InputError("the result and the checkpoint need different files");
    }
    if (wants_script() && !command->scripts) {
        throw InputError("this result can be written as text or json only");
    }
    if (command->check) {
        command->check(*this);
    }
}

void Arguments::note(const std::string& text) const {
    if (!text.empty() && !quiet) {
        on_note(text);
    }
}

Answer run(const Arguments& arguments, Inputs inputs) {
    commands::Job job(arguments, std::move(inputs));
    Answer answer = arguments.command->run(job);
    if (arguments.command->reads_system) {
        answer.status = answer.certified ? Status::proved : job.work().status();
        answer.system = job.system();
    }
    if (arguments.write.statistics && answer.statistics.empty() &&
        !std::holds_alternative<Basis>(answer.whole)) {
        arguments.note("--stats has no effect here, as this result has no statistics");
    }
    return answer;
}

Polynomial leading_coefficient(const Polynomial& f) {
    const auto n = static_cast<std::ptrdiff_t>(f.ring().variables().size());
    const Term lead = f.term(0);
    std::vector<Term> terms = f.terms();
    std::erase_if(terms, [&](const Term& term) {
        return !std::equal(term.exponents.begin(), term.exponents.begin() + n,
                           lead.exponents.begin());
    });
    for (Term& term : terms) {
        std::fill_n(term.exponents.begin(), n, 0);
    }
    return Polynomial::from_terms(f.ring(), terms);
}

}  // namespace gbmod::table
