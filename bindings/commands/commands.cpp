#include "commands.hpp"

#include <map>
#include <set>
#include <sstream>

#include "job.hpp"
#include "report.hpp"
#include "results.hpp"
#include "solving.hpp"

namespace gbmod::commands {
namespace {

bool wants_json(const Job& job) {
    return job.arguments().write.format == Format::json;
}

ExitCode print(Job& job, const Report& report, bool yes = true) {
    job.out() << (wants_json(job) ? report.json.dump(2) + '\n' : report.text);
    return yes ? done : no;
}

/// Polynomials that are not a basis. The text reads back as a system.
ExitCode print_list(Job& job, const Result<Ideal>& result, const std::string& caveat = "") {
    if (job.wants_script()) {
        job.note(caveat);
        write(job.out(), result.value, job.arguments().write);
        return done;
    }
    std::ostringstream text;
    write(text, result.value, job.arguments().write);
    Report report(result.status);
    if (wants_json(job)) {
        report.json["variables"] = result.value.ring().variables();
        const Json list = Json::parse(text.str());
        if (list.contains("algebraic")) {
            report.json["algebraic"] = list["algebraic"];
        }
        report.json["polynomials"] = list["polynomials"];
    }
    if (!caveat.empty()) {
        report.json["caveat"] = caveat;
        report.text += "# " + caveat + '\n';
    }
    report.text += text.str();
    return print(job, report);
}

void add_statistics(Job& job, Report& report, const Statistics& statistics) {
    job.report(statistics);
    for (const auto& [name, value] : job.arguments().write.statistics ? statistics : Statistics()) {
        report.json["stats"][name] = std::visit([](const auto& held) { return Json(held); }, value);
    }
}

ExitCode print_polynomial(Job& job, const Result<Polynomial>& result) {
    return print_list(job, {Ideal(result.value.ring(), {result.value}), result.status});
}

ExitCode basis(Job& job) {
    const Ideal ideal = job.system();
    const Basis result = job.engine().basis(ideal);
    if (result.polynomials() == std::vector{Polynomial(result.ring(), 1)}) {
        job.note(note_on_rounding(ideal));
    }
    if (!job.arguments().cofactors) {
        return job.print(result);
    }
    Json rows = Json::array();
    for (const std::optional<Cofactors>& found :
         cofactors(job.engine(), ideal, result.polynomials()).value) {
        if (!found) {
            throw Error("an element of the basis has no cofactors; try again, or use --prove");
        }
        const Polynomial& f = result.polynomials()[rows.size()];
        rows.push_back(strings(cofactor_fractions(*found, job.arguments().write.monic
                                                              ? leading_coefficient(f)
                                                              : Polynomial(f.ring(), 1))));
    }
    if (wants_json(job)) {
        std::ostringstream text;
        write(text, result, job.arguments().write);
        Json json = Json::parse(text.str());
        json["cofactors"] = rows;
        job.report(result.statistics());
        job.out() << json.dump(2) << '\n';
        return done;
    }
    job.print(result);
    for (std::size_t i = 0; i < rows.size(); ++i) {
        job.out() << "# cofactors of element " << i + 1 << ": [" << Report::plain(rows[i]) << "]\n";
    }
    return done;
}

ExitCode verify(Job& job) {
    const Ideal ideal = job.system();
    const Ideal candidate = job.read(job.arguments().second_file, ideal.ring());
    const Verdict verdict = gbmod::verify(job.engine(), ideal, candidate);
    write(job.out(), verdict, job.arguments().write);
    job.report(verdict.statistics);
    return verdict.accepted ? done : no;
}

ExitCode generate(Job& job) {
    const Arguments& a = job.arguments();
    const Ideal ideal = generate_system(a.family, a.size, a.family_options);
    const Ring ring(ideal.ring().variables(), a.parse.order.value_or(Order()),
                    a.parse.characteristic.value_or(0));
    job.review_options(ring);
    write(job.out(), ideal.in(ring), a.write);
    return done;
}

void add_residue_ring(Report& report, const Basis& basis, const std::vector<Fraction>& multiplier) {
    report.add("standard_monomials", strings(standard_monomials(basis)));
    if (!multiplier.empty()) {
        Json rows = Json::array();
        for (std::vector<Fraction>& row : multiplication_matrix(basis, multiplier[0].numerator)) {
            for (Fraction& entry : row) {
                entry = divided(entry, multiplier[0].denominator);
            }
            rows.push_back(strings(row));
        }
        report.text += "matrix:\n";
        report.add_lines("matrix", rows);
    }
}

ExitCode info(Job& job) {
    const Ideal ideal = job.system();
    if (job.arguments().finite) {
        const Result<bool> finite = is_finite(job.engine(), ideal);
        Report report(finite.status);
        report.add("finite", finite.value);
        return print(job, report);
    }
    const std::vector<Fraction> multiplier = job.operands(ideal.ring());
    const Invariants found = invariants(job.engine(), ideal);
    job.note(found.dimension < 0 ? note_on_rounding(ideal) : note_on_weights(ideal.ring()));
    std::optional<Basis> whole;
    if (job.arguments().monomials || !multiplier.empty()) {
        whole = job.engine().basis(ideal);
    }
    Report report(whole ? std::min(found.status, whole->status()) : found.status);
    report.add("solvable", found.dimension >= 0);
    report.add("finite", found.dimension <= 0);
    report.add("dimension", found.dimension);
    report.add("degree", found.degree.fits_ulong_p() ? Json(found.degree.get_ui())
                                                     : Json(found.degree.get_str()));
    report.add("independent", found.independent);
    const std::string numerator = found.series_numerator.to_string();
    report.add("hilbert_series", found.series_poles == 0 ? numerator
                                                         : '(' + numerator + ")/(1 - t)^" +
                                                               std::to_string(found.series_poles));
    report.add("hilbert_polynomial", found.hilbert_polynomial.to_string());
    if (whole) {
        add_residue_ring(report, *whole, multiplier);
    }
    return print(job, report);
}

ExitCode reduce(Job& job) {
    const Ideal ideal = job.system();
    const std::vector<Fraction> operands = job.operands(ideal.ring());
    const Basis result = job.engine().basis(ideal);
    std::vector<Fraction> forms =
        normal_forms(job.engine(), result, job.polynomials(ideal.ring())).value;
    for (std::size_t i = 0; i < forms.size(); ++i) {
        forms[i] = divided(forms[i], operands[i].denominator);
    }
    Report report(result.status());
    report.add_lines("normal_forms", strings(forms));
    add_statistics(job, report, result.statistics());
    return print(job, report);
}

ExitCode member(Job& job) {
    const Ideal ideal = job.system();
    const auto [f, divisor] = job.operands(ideal.ring())[0];
    Result<bool> answer{};
    std::optional<Cofactors> certificate;
    Statistics statistics;
    if (job.arguments().radical) {
        answer = radical_contains(job.engine(), ideal, f);
    } else if (job.arguments().cofactors) {
        const auto found = cofactors(job.engine(), ideal, {f});
        certificate = found.value[0];
        answer = {certificate.has_value(), certificate ? Status::proved : found.status};
    } else {
        const Basis result = job.engine().basis(ideal, Order::grevlex());
        answer = contains(job.engine(), result, f);
        statistics = result.statistics();
    }
    Report report(answer.status);
    report.add("member", answer.value);
    if (certificate) {
        report.add("cofactors", strings(cofactor_fractions(*certificate, divisor)));
    }
    add_statistics(job, report, statistics);
    return print(job, report, answer.value);
}

ExitCode print_elimination(Job& job, const Ideal& ideal,
                           const std::vector<std::string>& variables) {
    const Shortcuts& shortcuts = job.arguments().shortcuts;
    if (!shortcuts.truncate && !shortcuts.remove_monomial_factors) {
        return job.print(gbmod::eliminate(job.engine(), ideal, variables));
    }
    return print_list(job, eliminate_partly(job.engine(), ideal, variables, shortcuts),
                      shortcuts.remove_monomial_factors
                          ? "not a whole basis, and only for the solutions at which no variable "
                            "that is left is zero"
                          : "not a whole basis: these are the first polynomials found");
}

ExitCode print_resultants(Job& job) {
    return print_list(job, {by_resultants(job.system(), job.arguments().variables), Status::proved},
                      "by resultants: these lie in the ideal, but are not a basis and may have "
                      "extraneous factors");
}

ExitCode eliminate(Job& job) {
    if (job.arguments().by_resultants) {
        if (job.arguments().pairwise) {
            throw InputError("--pairwise needs --method basis");
        }
        return print_resultants(job);
    }
    if (job.arguments().pairwise) {
        const Ideal ideal = job.system();
        return print_list(job, pairwise_eliminants(job.engine(), ideal),
                          "not a whole basis: these can have more solutions than the system");
    }
    if (job.arguments().variables.empty()) {
        throw InputError("eliminate needs --variables or --pairwise");
    }
    return print_elimination(job, job.system(), job.arguments().variables);
}

ExitCode relations(Job& job) {
    const Ideal list = job.system();
    return print_elimination(job, graph(list), list.ring().variables());
}

template <Basis (*Operation)(const Engine&, const Ideal&, const Polynomial&)>
ExitCode by_polynomial(Job& job) {
    const Ideal ideal = job.system();
    return job.print(Operation(job.engine(), ideal, job.polynomials(ideal.ring())[0]));
}

ExitCode intersect(Job& job) {
    const Ideal first = job.system();
    const Basis result =
        gbmod::intersect(job.engine(), first, job.read(job.arguments().second_file));
    if (result.order() != first.ring().order()) {
        job.note("the order does not fit the second system's new variables, so the result is in " +
                 result.order().to_string());
    }
    return job.print(result);
}

ExitCode syzygies(Job& job) {
    const Ideal ideal = job.system();
    const auto found = gbmod::syzygies(job.engine(), ideal);
    Json rows = Json::array();
    for (const std::vector<Polynomial>& row : found.value) {
        rows.push_back(strings(row));
    }
    Report report(found.status);
    report.add_lines("syzygies", rows);
    return print(job, report);
}

ExitCode minpoly(Job& job) {
    const Ideal ideal = job.system();
    return print_polynomial(
        job, minimal_polynomial(job.engine(), ideal,
                                parse_fraction(ideal.ring(), job.arguments().polynomials[0])));
}

ExitCode resultant(Job& job) {
    const Ideal pair = job.system();
    const Fraction result = gbmod::resultant(pair, job.arguments().variables.at(0));
    return print_list(job, {Ideal::of_fractions(pair.ring(), {result}), Status::proved});
}

ExitCode express(Job& job) {
    const Ideal list = job.system();
    const auto found = gbmod::express(job.engine(), list,
                                      parse_fraction(list.ring(), job.arguments().polynomials[0]));
    Report report(found.status);
    report.add("expressible", found.value.has_value());
    if (found.value) {
        report.add("variables", found.value->numerator.ring().variables());
        report.add("expression", found.value->to_string());
    }
    return print(job, report, found.value.has_value());
}

ExitCode u_resultant(Job& job) {
    const Ideal ideal = job.system();
    Result<Polynomial> result = gbmod::u_resultant(job.engine(), ideal);
    // Each u belongs to the variable in its place in the file, wherever --reorder put that.
    const std::vector<std::string>& written = job.written_ring().variables();
    std::vector<Term> terms = result.value.terms();
    for (Term& term : terms) {
        const std::vector<std::uint32_t> exponents = term.exponents;
        for (std::size_t v = 0; v < written.size(); ++v) {
            const auto place =
                std::ranges::find(written, ideal.ring().variables()[v]) - written.begin();
            term.exponents[1 + static_cast<std::size_t>(place)] = exponents[1 + v];
        }
    }
    result.value = Polynomial::from_terms(result.value.ring(), terms);
    return print_polynomial(job, result);
}

}  // namespace

ExitCode run_command(const Arguments& arguments, Host& host, std::ostream& out) {
    const std::map<std::string_view, ExitCode (*)(Job&)> commands{
        {"basis", basis},
        {"verify", verify},
        {"solve", solve_system},
        {"decompose", decompose_system},
        {"generate", generate},
        {"info", info},
        {"reduce", reduce},
        {"member", member},
        {"eliminate", eliminate},
        {"saturate", by_polynomial<saturate>},
        {"quotient", by_polynomial<quotient>},
        {"intersect", intersect},
        {"syzygies", syzygies},
        {"minpoly", minpoly},
        {"resultant", resultant},
        {"relations", relations},
        {"express", express},
        {"u-resultant", u_resultant}};
    Job job(arguments, host, out);
    const std::set<std::string_view> reports{"verify", "solve",  "decompose", "info",
                                             "reduce", "member", "syzygies",  "express"};
    if (job.wants_script() && (reports.contains(arguments.command) || arguments.cofactors)) {
        throw InputError("this result can be written as text or json only");
    }
    const ExitCode code = commands.at(arguments.command)(job);
    job.finish();
    return code;
}

}  // namespace gbmod::commands
