// The commands that give a basis or test one, and the questions that a basis answers.
#include "job.hpp"
#include "lib/polynomial/unwrap.hpp"

namespace gbmod::commands {
namespace {

/// In lowest terms, and with no algebraic number below, which mere cancelling would leave. The
/// divisor is in the parameters. It is the normal form of a new variable u, modulo the equation
/// that makes u the quotient.
Fraction divided(const Fraction& f, const Polynomial& divisor) {
    const Ring& ring = f.numerator.ring();
    if (divisor == Polynomial(divisor.ring(), 1)) {
        return f;
    }
    std::vector<std::string> names{detail::fresh_name(ring, "u")};
    names.insert(names.end(), ring.variables().begin(), ring.variables().end());
    const Ring wider = ring.with_variables(names, Order::lex());
    const Polynomial u = Polynomial::variable(wider, names[0]);
    const Ideal equation(wider,
                         {u * f.denominator.in(wider)*divisor.in(wider)-f.numerator.in(wider)});
    const Fraction form = normal_forms(RationalEngine().basis(equation), {u})[0];
    return {form.numerator.in(ring), form.denominator.in(ring)};
}

/// Those of the polynomial over `divisor`, which is in the parameters.
std::vector<Fraction> fractions_of(const Cofactors& cofactors, const Polynomial& divisor) {
    const Polynomial below = cofactors.denominator * divisor.in(cofactors.denominator.ring());
    const mpq_class lead = below.term(0).coefficient;
    const bool is_number = below == Polynomial(below.ring(), lead);
    std::vector<Fraction> list;
    list.reserve(cofactors.multipliers.size());
    for (const Polynomial& f : cofactors.multipliers) {
        list.push_back(is_number ? Fraction{f / lead, below / lead} : Fraction{f, below});
    }
    return list;
}

std::vector<std::vector<Fraction>> cofactors_of(Job& job, const std::vector<Polynomial>& basis) {
    std::vector<std::vector<Fraction>> rows;
    for (const std::optional<Cofactors>& found : cofactors(job.work(), job.system(), basis)) {
        if (!found) {
            throw Error("an element of the basis has no cofactors; try again, or use --prove");
        }
        const Polynomial& f = basis[rows.size()];
        const bool monic = job.arguments().write.monic;
        rows.push_back(fractions_of(*found, monic ? leading_coefficient(f) : f.pow(0)));
    }
    return rows;
}

void basis_entry(Command& command) {
    command = {"basis",
               "Compute the reduced Groebner basis",
               {"gbmod basis system.ideal --order lex --prove",
                "echo 'x^2 + y^2 - 2, x*y - 1' | gbmod basis - --characteristic 32003"}};
    command.scripts = true;
    auto cofactors = flag("--cofactors", "Also write each element in terms of the input");
    cofactors.adds_field = true;
    command.options = {cofactors};
    command.idle = [](const Job& job) { return Rules{direct_route(job, false)}; };
    command.run = [=](Job& job) {
        Answer answer{job.basis()};
        const Basis& basis = std::get<Basis>(answer.whole);
        if (basis.polynomials() == std::vector{Polynomial(basis.ring(), 1)}) {
            job.note_rounding();
        }
        if (job[cofactors]) {
            answer.fields = {{"cofactors", cofactors_of(job, basis.polynomials())}};
        }
        return answer;
    };
}

void verify_entry(Command& command) {
    command = {"verify",
               "Decide whether a list is a Groebner basis of exactly that ideal",
               {"gbmod verify system.ideal result.txt",
                "gbmod verify system.ideal from-msolve.txt --order grevlex"}};
    command.options = {{"BASIS", Kind::list, "The list; header lines that it lacks are FILE's"}};
    command.idle = [](const Job& job) {
        return Rules{{{"--prove"}, true, "on verify, whose result is always proved"},
                     unscalable(job),
                     direct_route(job, false)};
    };
    command.run = [](Job& job) -> Answer {
        const Verdict verdict = verify(job.work(), job.system(), job.other());
        return {.whole = verdict, .statistics = verdict.statistics, .yes = verdict.accepted};
    };
}

std::vector<Field> size_of(Job& job) {
    const Invariants found = invariants(job.work(), job.system());
    if (found.dimension < 0) {
        job.note_rounding();
    } else if (job.system().ring().order().to_string().find("weighted") != std::string::npos) {
        job.note(
            "the degree and the Hilbert series are for the total degree, and not for the "
            "weights of the order");
    }
    return {{"solvable", found.dimension >= 0},
            {"finite", found.dimension <= 0},
            {"dimension", found.dimension},
            {"degree", found.degree},
            {"independent", found.independent},
            {"hilbert_series", Series{found.series_numerator, found.series_poles}},
            {"hilbert_polynomial", Series{found.hilbert_polynomial}}};
}

std::vector<std::vector<Fraction>> matrix_of(const Basis& basis, const Fraction& f) {
    std::vector<std::vector<Fraction>> rows = multiplication_matrix(basis, f.numerator);
    for (std::vector<Fraction>& row : rows) {
        for (Fraction& entry : row) {
            entry = divided(entry, f.denominator);
        }
    }
    return rows;
}

void info_entry(Command& command) {
    command = {"info",
               "Find the dimension, degree and Hilbert series",
               {"gbmod info system.ideal", "gbmod info system.ideal --matrix x"}};
    const auto finite = flag("--finite", "Only decide whether the solutions are finitely many");
    const auto monomials =
        flag("--monomials", "List the standard monomials of a finite system", {finite.name});
    Option matrix{"--matrix", Kind::polynomial,
                  "Give the matrix of multiplication by POLY on those", "POLY"};
    matrix.excludes = {finite.name};
    command.options = {finite, monomials, matrix};
    command.idle = [=](const Job& job) {
        const bool in_grevlex = !job[monomials] && job.fractions().empty();
        return Rules{own_order(job, in_grevlex), unscalable(job), direct_route(job, in_grevlex)};
    };
    command.run = [=](Job& job) -> Answer {
        if (job[finite]) {
            return {.fields = {{"finite", is_finite(job.work(), job.system())}}};
        }
        const bool has_matrix = !job.polynomials().empty();
        Answer answer{.fields = size_of(job)};
        if (job[monomials] || has_matrix) {
            const Basis basis = job.basis();
            answer.fields.push_back({"standard_monomials", standard_monomials(basis)});
            if (has_matrix) {
                answer.fields.push_back({"matrix", matrix_of(basis, job.fractions()[0])});
            }
        }
        return answer;
    };
}

void reduce_entry(Command& command) {
    command = {"reduce", "Compute normal forms", {"gbmod reduce system.ideal 'x^5' '-x*y + 1'"}};
    command.options = {{"POLY", Kind::polynomials, "Polynomials in the file's variables"}};
    command.idle = [](const Job& job) { return Rules{unscalable(job), direct_route(job, false)}; };
    command.run = [](Job& job) -> Answer {
        const std::vector<Polynomial> numerators = job.polynomials();
        const Basis basis = job.basis();
        std::vector<Fraction> forms = normal_forms(job.work(), basis, numerators);
        for (std::size_t i = 0; i < forms.size(); ++i) {
            forms[i] = divided(forms[i], job.fractions()[i].denominator);
        }
        return {.fields = {{"normal_forms", forms, true}}, .statistics = basis.statistics()};
    };
}

void member_entry(Command& command) {
    command = {"member",
               "Decide whether a polynomial lies in the ideal",
               {"gbmod member system.ideal 'x^2 - 1' --cofactors"}};
    const auto certify = flag("--cofactors", "Write it in terms of the input");
    const auto radical = flag("--radical", "Whether a power of it does", {certify.name});
    command.options = {polynomial_operand(), certify, radical};
    command.idle = [=](const Job& job) {
        return Rules{own_order(job, !job[certify]), unscalable(job), only_direct(job[certify]),
                     direct_route(job, true)};
    };
    command.run = [=](Job& job) {
        const Polynomial f = job.polynomials()[0];
        Answer answer;
        if (job[radical]) {
            answer.yes = radical_contains(job.work(), job.system(), f);
        } else if (!job[certify]) {
            const Basis basis = job.any_basis();
            answer.yes = contains(job.work(), basis, f);
            answer.statistics = basis.statistics();
        } else if (const auto found = cofactors(job.work(), job.system(), {f})[0]) {
            answer.fields = {{"cofactors", fractions_of(*found, job.fractions()[0].denominator)}};
            answer.certified = true;
        } else {
            answer.yes = false;
        }
        answer.fields.insert(answer.fields.begin(), {"member", answer.yes});
        return answer;
    };
}

void minpoly_entry(Command& command) {
    command = {"minpoly",
               "Find a polynomial's minimal polynomial on the solutions",
               {"gbmod minpoly system.ideal 'x + y'"}};
    command.scripts = true;
    command.options = {polynomial_operand()};
    command.idle = [](const Job& job) { return Rules{own_order(job)}; };
    command.run = [](Job& job) -> Answer {
        const Polynomial f = minimal_polynomial(job.work(), job.system(), job.fractions()[0]);
        return {Ideal(f.ring(), {f})};
    };
}

void express_entry(Command& command) {
    command = {"express",
               "Write a polynomial in u1, u2, ..., which stand for the file's",
               {"echo 'x + y, x*y' | gbmod express - 'x^3 + y^3'"}};
    command.options = {polynomial_operand()};
    command.idle = [](const Job& job) { return Rules{unsized_order(job), unscalable(job)}; };
    command.run = [](Job& job) {
        const std::optional<Fraction> found = express(job.work(), job.system(), job.fractions()[0]);
        Answer answer{.fields = {{"expressible", found.has_value()}}, .yes = found.has_value()};
        if (found) {
            answer.fields.push_back({"variables", found->numerator.ring().variables()});
            answer.fields.push_back({"expression", *found});
        }
        return answer;
    };
}

}  // namespace

std::vector<Entry> bases() {
    return {basis_entry, verify_entry};
}

std::vector<Entry> questions() {
    return {info_entry, reduce_entry, member_entry, minpoly_entry, express_entry};
}

}  // namespace gbmod::commands
