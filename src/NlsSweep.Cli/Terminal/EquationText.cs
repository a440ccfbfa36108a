using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Simulations;

namespace NlsSweep.Cli.Terminal;

/// <summary>Says what equation and what start a problem was read as.</summary>
internal static class EquationText
{
    private const string Indent = "          ";

    public static IEnumerable<string> Equation(Model model)
    {
        string factor = model.Dispersion == 1 ? "" : $"{model.Dispersion:G6} ";
        yield return $"Equation: i u_t + {factor}Δu + β u{(model.HasPotential ? " - V u" : "")}{(model.HasLoss ? " + i Γ u" : "")} = 0, "
            + model.Dimension switch { 1 => "on the line", 2 => "in the plane", _ => "in space" };
        yield return $"{Indent}β = {FormulaPrinter.Text(model.Beta)}, where rho = |u|^2";
        foreach ((string name, Formula term) in new[] { ("V", model.Potential), ("Γ", model.Loss) }.Where(one => one.Item2.Value != 0))
        {
            yield return $"{Indent}{name} = {FormulaPrinter.Text(term)}";
        }

        if (model is { IsDriven: true, ConstantAfter: { } end })
        {
            yield return $"{Indent}held still{(model.HasLoss ? ", with no loss," : "")} from t = {end:G6}";
        }
    }

    /// <summary>Nothing if the start does not exist, which the warnings and the sample then say.</summary>
    public static IEnumerable<string> Start(Problem problem, TimeSpan patience)
    {
        try
        {
            using var deadline = new CancellationTokenSource(patience);
            var start = StartSummary.Of(problem, deadline.Token);
            return
            [
                start.Mass is { } mass ? $"Start:    mass {mass:G5}" : "Start:",
                .. start.Peaks.Select(peak => $"{Indent}{(peak.Omega is { } omega ? $"a soliton of omega {omega:G5}," : "a peak of")} "
                    + $"height {peak.Height:G4} and width {peak.Width:G4} at half its density"),
            ];
        }
        catch (OutcomeException)
        {
            return [];
        }
    }
}
