using NlsSweep.Physics.Formulas;
using static NlsSweep.Physics.Formulas.Expression;

namespace NlsSweep.Physics.Problems;

/// <summary>Why a problem's terms cannot be computed together.</summary>
/// <param name="Key">The key of the sweep file to blame.</param>
/// <param name="Message">What is wrong, and how to mend it.</param>
internal sealed record Refusal(string Key, string Message)
{
    private const string Smooth = "Round it, as with tanh.";

    /// <summary>The first reason, or null if there is none.</summary>
    public static Refusal? Of(Problem problem) => IsPlain(problem) ? null
        : OfDeltas(problem) ?? OfJumps(problem)
            ?? problem.Solitons.Select(one => OfStart(problem.Model, one)).OfType<Refusal>().FirstOrDefault()
            ?? OfSifp(problem) ?? OfDrive(problem);

    /// <summary>Whether it is one soliton under smooth terms that stay as they are. Most are, and need no closer look.</summary>
    private static bool IsPlain(Problem problem) =>
        problem is { Companions.Count: 0, Initial.IsChosenByFrequency: true, Model: { IsDriven: false, HasDefect: false } model }
        && Switches.IsSmooth(model.Beta) && Switches.IsSmooth(model.Potential) && Switches.IsSmooth(problem.Initial.R0);

    private static IEnumerable<(string Key, Formula Formula)> Formulas(Problem problem) =>
    [
        ("beta", problem.Model.Beta),
        ("potential", problem.Model.Potential),
        ("loss", problem.Model.Loss),
        .. problem.Solitons.Select(soliton => soliton.U0 is { } field ? ("u0", field) : ("r0", soliton.R0)),
    ];

    private static Refusal? OfDeltas(Problem problem) => (
        from term in Formulas(problem)
        where HasDelta(term.Formula.Root)
        let why = term.Key != "potential" ? "only a potential can hold a delta. Write a narrow Gaussian."
            : problem.Model.Dimension > 1 ? "a delta works only on the line. Write a narrow Gaussian."
            : !IsLinearInDeltas(term.Formula.Root) ? "a delta can only be added or multiplied by a factor, as in 6*delta(x - 1)."
            : term.Formula.Nodes().Any(node => Switches.IsDelta(node) && node.Mentions([Variables.Time]))
                ? "a delta cannot move or act at one time, although its factor may depend on t. Write a narrow Gaussian."
            : null
        where why is not null
        select new Refusal(term.Key, $"in '{term.Key}', {why}")).FirstOrDefault();

    private static Refusal? OfJumps(Problem problem) => (
        from term in Formulas(problem)
        from jump in term.Formula.Nodes().Where(Switches.IsJump)
        let names = new Formula(jump).Names()
        where names is not [Variables.Time]
        let why = names.Contains(Variables.Time) ? $"a jump cannot move. {Smooth}"
            : term.Key is "beta" or "loss" && jump.Mentions(Variables.AnyLabCoordinate) ? $"a jump in x is not possible. {Smooth}"
            : !Switches.IsStep(jump) ? null
            : term.Key is "beta" or "loss" ? $"a jump in rho is not possible. {Smooth}"
            : problem.Model.Dimension > 1 ? $"a jump in space works only on the line. {Smooth}"
            : names.Contains(Variables.Profile) || names.Contains(Variables.Samples) ? "a step or comparison can only name the position."
            : null
        where why is not null
        select new Refusal(term.Key, $"in '{term.Key}', {why}")).FirstOrDefault();

    private static Refusal? OfStart(Model model, InitialState start) => start switch
    {
        { U0: not null } when start.R0.Value != 0 => new("u0", "'u0' is the whole field, so there can be no 'r0'. Add it to 'u0'."),
        { U0: not null, Mass: not null } => new("mass", "'mass' chooses a soliton, and does not scale 'u0'. Remove one of the two."),
        { U0: not null, State: InitialProfile.Ground } => new("state", "'u0' is the whole field, so there can be no 'state: ground'."),
        { Orthogonalize: true } and ({ U0: not null } or { State: InitialProfile.Ground }) =>
            new("orthogonalize", "'orthogonalize' needs a free soliton and its r0. Remove it."),
        { State: InitialProfile.Ground } when model.HasDefect =>
            new("state", "a ground state is found only for a beta that does not depend on x. Give the field as 'u0'."),
        _ => null,
    };

    private static Refusal? OfSifp(Problem problem)
    {
        Model model = problem.Model;
        string? term = problem.Solver.Method != Method.Sifp ? null
            : model.HasLoss ? "a 'loss'"
            : model.Beta.Mentions(Variables.Time) ? "'t' in 'beta'"
            : model.Potential.Mentions(Variables.Time) ? "'t' in 'potential'"
            : model.HasDefect ? "'x' in 'beta'"
            : problem.Solitons.Any(soliton => soliton.State == InitialProfile.Ground) ? "'state: ground'"
            : HasDelta(model.Potential.Root) ? "a delta in 'potential'"
            : Formulas(problem).Where(one => one.Formula.Nodes().Any(Switches.IsStep)).Select(one => $"a jump in '{one.Key}'")
                .FirstOrDefault();
        return term is null ? null : new("method", $"sifp's equations do not cover {term}. Use 'method: split'.");
    }

    private static Refusal? OfDrive(Problem problem)
    {
        Model model = problem.Model;
        string key = model.HasLoss ? "loss" : model.Beta.Mentions(Variables.Time) ? "beta" : "potential";
        return model is { IsDriven: true, ConstantAfter: null } && problem.Solver.Until is null
            ? new(key, (model.HasLoss ? "nothing is steady under a 'loss'" : $"nothing is steady while '{key}' depends on t")
                + ". Give 'until' a time, or end the drive with 'constant_after' under 'model'.")
            : problem is { Companions.Count: > 0, NeedsOneBox: true, Solver.CanShareBox: false }
                ? new("initial", "these solitons need one box. Use 'method: split' and, in a closed box, 'frame: fixed'.")
            : null;
    }

    private static bool HasDelta(Expression node) => new Formula(node).Nodes().Any(Switches.IsDelta);

    private static bool IsLinearInDeltas(Expression node) => !HasDelta(node) || node switch
    {
        Call call => Switches.IsDelta(call) && !HasDelta(call.Argument),
        Binary { Operator: Operator.Add or Operator.Subtract } sum => IsLinearInDeltas(sum.Left) && IsLinearInDeltas(sum.Right),
        Binary { Operator: Operator.Multiply or Operator.Divide } product when !HasDelta(product.Right) => IsLinearInDeltas(product.Left),
        Binary { Operator: Operator.Multiply } product => !HasDelta(product.Left) && IsLinearInDeltas(product.Right),
        _ => false,
    };
}
