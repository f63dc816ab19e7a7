// gbmod behind msolve's command line, for Sage, Macaulay2 and others that call that program.
#include <iostream>

#include <gbmod/gbmod.hpp>

#include "tools/msolve/bases.hpp"
#include "tools/msolve/solutions.hpp"
#include "tools/program/entry.hpp"
#include "tools/program/files.hpp"
#include "tools/program/output.hpp"

namespace gbmod::msolve {
namespace {

void note(const std::string& text) {
    std::cerr << "gbmod: note: " << text << '\n';
}

void run(const Flags& flags) {
    program::Output output(flags.output);
    const Ideal ideal =
        parse_ideal(program::read_file(flags.file),
                    {.source = flags.file, .order = Order::grevlex(), .note = note});
    const Ring& ring = ideal.ring();
    if (!ring.parameters().empty() || !definitions(ring).empty() || ring.variables().empty()) {
        throw InputError(
            "msolve's output needs a variable, and has no parameters or 'algebraic:' line; use "
            "`gbmod`");
    }
    const ModularEngine engine({.threads = flags.threads, .seed = flags.seed});
    Statistics statistics;
    if (flags.basis == 0) {
        statistics = write_solutions(output.stream(), engine, ideal, flags);
    } else {
        if (!ideal.nonzero().empty() || !ideal.inequalities().empty()) {
            note("-g ignores inequalities, the 'nonzero:' line and any !=");
        }
        const Basis basis = write_basis(output.stream(), engine, ideal, flags);
        statistics = basis.statistics();
        program::keep_until_exit(basis);
    }
    output.commit();
    for (const auto& [name, value] : flags.verbosity > 0 ? statistics : Statistics()) {
        std::cerr << name << ": ";
        std::visit([](const auto& held) { std::cerr << held << '\n'; }, value);
    }
}

}  // namespace
}  // namespace gbmod::msolve

int main(int argc, char** argv) {
    return gbmod::program::run_guarded([&] {
        if (const auto flags = gbmod::msolve::parse_flags(argc, argv)) {
            gbmod::msolve::run(*flags);
        }
        return 0;
    });
}
