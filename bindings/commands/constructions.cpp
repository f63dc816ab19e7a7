// The commands that make new ideals and polynomials.
#include "job.hpp"

namespace gbmod::commands {
namespace {

/// The options that eliminate and relations share.
struct Elimination {
    Typed<bool> truncate =
        flag("--truncate", "Stop at the first polynomials without the variables");
    Typed<bool> divide = flag("--remove-monomial-factors",
                              "Divide new polynomials by monomials in the remaining variables");

    /// They come after the command's own.
    [[nodiscard]] Rules idle(const Job& job, Rules own) const {
        const Arguments& a = job.arguments();
        const Ring& ring = job.written_ring();
        const std::vector<std::string> both{truncate.name, divide.name};
        own.push_back({both, !a.rational && (a.engine.prove || !ring.parameters().empty()),
                       "in the modular engine with --prove or with parameters"});
        own.push_back({both, !ring.algebraic().empty(), "with algebraic numbers"});
        own.push_back(only_direct(job[truncate] || job[divide]));
        return own;
    }

    Answer run(Job& job, const Ideal& ideal, const std::vector<std::string>& gone) const {
        if (!job[truncate] && !job[divide]) {
            return {eliminate(job.work(), ideal, gone)};
        }
        return {.whole = eliminate_partly(job.work(), ideal, gone, {job[truncate], job[divide]}),
                .caveat = job[divide] ? "not a whole basis, and only for the solutions at which no "
                                        "variable that is left is zero"
                                      : "not a whole basis: these are the first polynomials found"};
    }
};

/// The iterated resultants that are free of those variables; without any, the whole reduced system.
Ideal by_resultants(const Ideal& ideal, std::vector<std::string> gone) {
    const Ring& ring = ideal.ring();
    std::vector<std::string> kept = ring.variables();
    const bool whole = gone.empty();
    if (whole && !kept.empty()) {
        gone.assign(kept.begin(), kept.end() - 1);
    } else {
        std::erase_if(kept,
                      [&](const std::string& name) { return std::ranges::count(gone, name); });
    }
    const std::vector<Ideal> sets = reduced_system(ideal, gone);
    std::vector<Polynomial> list;
    for (auto set = sets.rbegin(); set != (whole ? sets.rend() : sets.rbegin() + 1); ++set) {
        for (const Polynomial& f : set->generators()) {
            if (!f.is_zero() && std::ranges::count(list, f) == 0) {
                list.push_back(f);
            }
        }
    }
    const bool graded = !whole && ring.order() != Order::lex();
    const Ring smaller = ring.with_variables(kept, graded ? Order::grevlex() : Order::lex());
    return {smaller, list};
}

void eliminate_entry(Command& command) {
    command = {"eliminate",
               "Eliminate variables",
               {"echo 'x - t^2, y - t^3' | gbmod eliminate - --variables t"}};
    command.scripts = true;
    const Option variables{"--variables", Kind::names, "Those to eliminate", "X,Y,..."};
    const auto resultants = choice<bool>(
        "--method",
        "Resultants can leave extraneous factors, and without --variables they give the whole "
        "reduced system",
        {{"basis", false}, {"resultants", true}});
    const Elimination shortcuts;
    const auto pairwise = flag(
        "--pairwise", "Give the last variable's eliminant, and one in it for each other variable",
        {variables.name, shortcuts.truncate.name, shortcuts.divide.name});
    command.options = {variables, resultants, shortcuts.truncate, shortcuts.divide, pairwise};
    command.check = [=](const Arguments& a) {
        if (resultants(a) && pairwise(a)) {
            throw InputError("--pairwise needs --method basis");
        }
        if (!resultants(a) && !pairwise(a) && words_of(variables, a).empty()) {
            throw InputError("eliminate needs --variables or --pairwise");
        }
    };
    command.idle = [=](const Job& job) {
        const std::string why = "with --method resultants, which is exact and computes no basis";
        const Rule exact{
            {"--prove", shortcuts.truncate.name, shortcuts.divide.name}, job[resultants], why};
        return shortcuts.idle(
            job, {no_engine(job[resultants], why), exact, own_order(job, job[pairwise])});
    };
    command.run = [=](Job& job) -> Answer {
        const std::vector<std::string> gone = words_of(variables, job.arguments());
        if (job[resultants]) {
            return {.whole = by_resultants(job.system(), gone),
                    .caveat =
                        "by resultants: these lie in the ideal, but are not a basis and may "
                        "have extraneous factors"};
        }
        if (job[pairwise]) {
            return {.whole = pairwise_eliminants(job.work(), job.system()),
                    .caveat = "not a whole basis: these can have more solutions than the system"};
        }
        return shortcuts.run(job, job.system(), gone);
    };
}

void saturate_entry(Command& command) {
    command = {"saturate",
               "Remove the components on which a polynomial vanishes",
               {"gbmod saturate system.ideal 'x*y'"}};
    command.scripts = true;
    command.options = {polynomial_operand()};
    command.run = [](Job& job) {
        return Answer{saturate(job.work(), job.system(), job.polynomials()[0])};
    };
}

void quotient_entry(Command& command) {
    command = {"quotient",
               "Compute the ideal quotient by a polynomial",
               {"gbmod quotient system.ideal x"}};
    command.scripts = true;
    command.options = {polynomial_operand()};
    command.run = [](Job& job) {
        return Answer{quotient(job.work(), job.system(), job.polynomials()[0])};
    };
}

void intersect_entry(Command& command) {
    command = {"intersect", "Intersect two ideals", {"gbmod intersect line.ideal circle.ideal"}};
    command.scripts = true;
    command.options = {{"OTHER", Kind::system, "The second system"}};
    command.run = [](Job& job) {
        const Basis basis = intersect(job.work(), job.system(), job.other());
        if (basis.order() != job.system().ring().order()) {
            job.note(
                "the order does not fit the second system's new variables, so the result is in " +
                basis.order().to_string());
        }
        return Answer{basis};
    };
}

void syzygies_entry(Command& command) {
    command = {"syzygies",
               "Find generators of the linear relations among the polynomials",
               {"echo 'x*y, x*z' | gbmod syzygies -"}};
    command.idle = [](const Job& job) { return Rules{unscalable(job), only_direct()}; };
    command.run = [](Job& job) {
        return Answer{.fields = {{"syzygies", syzygies(job.work(), job.system()), true}}};
    };
}

void relations_entry(Command& command) {
    command = {"relations",
               "Find the algebraic relations among the polynomials",
               {"echo 's^2, s*t, t^2' | gbmod relations -"}};
    command.scripts = true;
    const Elimination shortcuts;
    command.options = {shortcuts.truncate, shortcuts.divide};
    command.idle = [=](const Job& job) { return shortcuts.idle(job, {unsized_order(job)}); };
    command.run = [=](Job& job) {
        return shortcuts.run(job, graph(job.system()), job.system().ring().variables());
    };
}

void u_resultant_entry(Command& command) {
    command = {"u-resultant",
               "Multiply u0 + u1*x1 + ... over the solutions",
               {"gbmod u-resultant system.ideal"}};
    command.scripts = true;
    command.idle = [](const Job& job) {
        return Rules{unsized_order(job), direct_route(job, true)};
    };
    command.run = [](Job& job) {
        const Polynomial found = u_resultant(job.work(), job.system());
        // Each u belongs to the variable in its place in the file, wherever --reorder put that.
        const std::vector<std::string>& written = job.written_ring().variables();
        const std::vector<std::string>& arranged = job.system().ring().variables();
        std::vector<Term> terms = found.terms();
        for (Term& term : terms) {
            const std::vector<std::uint32_t> exponents = term.exponents;
            for (std::size_t v = 0; v < written.size(); ++v) {
                const auto place = std::ranges::find(written, arranged[v]) - written.begin();
                term.exponents[1 + static_cast<std::size_t>(place)] = exponents[1 + v];
            }
        }
        return Answer{Ideal(found.ring(), {Polynomial::from_terms(found.ring(), terms)})};
    };
}

void resultant_entry(Command& command) {
    command = {"resultant",
               "Compute the resultant of the file's two polynomials",
               {"echo 'x^2 - y, x*y - 1' | gbmod resultant - --variable x"}};
    command.scripts = true;
    auto variable = word("--variable", "X", "The one to eliminate");
    variable.required = true;
    command.options = {variable};
    command.idle = [](const Job& /*job*/) {
        return Rules{no_engine(true, "on resultant, which computes no basis"),
                     {{"--prove"}, true, "on resultant, whose result is always proved"}};
    };
    command.run = [=](Job& job) {
        const Ideal& pair = job.system();
        return Answer{Ideal::of_fractions(pair.ring(), {resultant(pair, job[variable])})};
    };
}

void generate_entry(Command& command) {
    command = {
        "generate",
        "Write a standard test system",
        {"gbmod generate cyclic 7", "gbmod generate dense 4 --degree 3 --seed 7 -o dense.ideal"}};
    command.reads_system = false;
    command.scripts = true;
    const auto family = word("FAMILY", "", "katsura, cyclic, eco, noon, reimer, chandra or dense");
    const auto size = number<unsigned>("N", "The number of variables; katsura has one more");
    const auto degree = number<unsigned>("--degree", "Of a dense system", FamilyOptions().degree);
    const auto seed = number<std::uint64_t>("--seed", "Of a dense system", FamilyOptions().seed);
    command.options = ring_options();
    command.options.insert(command.options.begin(), {family, size, degree, seed});
    command.idle = [=](const Job& job) {
        return Rules{
            {{degree.name, seed.name}, job[family] != "dense", "on the family " + job[family]}};
    };
    command.run = [=](Job& job) {
        const ParseOptions& wanted = job.arguments().parse;
        const Ideal ideal = generate_system(job[family], job[size], {job[degree], job[seed]});
        return Answer{ideal.in(Ring(ideal.ring().variables(), wanted.order.value_or(Order()),
                                    wanted.characteristic.value_or(0)))};
    };
}

}  // namespace

std::vector<Entry> constructions() {
    return {eliminate_entry, saturate_entry,    quotient_entry,  intersect_entry, syzygies_entry,
            relations_entry, u_resultant_entry, resultant_entry, generate_entry};
}

}  // namespace gbmod::commands
