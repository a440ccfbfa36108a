using NlsSweep.Physics.Evolution;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Resolution;
using NlsSweep.Physics.Splitting;

namespace NlsSweep.Physics.Observers;

/// <summary>How much a few steps change the mass and the energy when no layer absorbs.</summary>
/// <remarks>A matched layer absorbs during the steps, so there the drift is sampled, on a copy of the wave in a periodic box.</remarks>
internal static class DriftSample
{
    private const int Steps = 4;

    // One is taken each time that the number of steps has grown by this factor.
    private const double Spacing = 4;

    /// <summary>The changes, or zeros if no sample is due after this stride.</summary>
    public static (double Mass, double Energy) After(Propagator wave, StrideReport stride)
    {
        double before = wave.Clock.Steps - Math.Round(stride.Duration / wave.Clock.Dt);
        if (Math.Floor(Math.Log(before + 0.5, Spacing)) == Math.Floor(Math.Log(wave.Clock.Steps + 0.5, Spacing)))
        {
            return default;
        }

        var fourier = new Fourier(wave.Grid with { MatchedWidth = 0 });
        var copy = ComplexField.From(wave.Method.Wave.Re, wave.Method.Wave.Im);
        MatchedLayer.Of(wave.Grid)!.Fade(copy);
        var meter = new DiagnosticsMeter(fourier, wave.Equation.Nonlinearity);
        WaveDiagnostics start = meter.Read(copy, null, null);
        new SplitStepper(fourier, meter.Nonlinearity).Advance(copy, wave.Clock.Dt, Steps);
        WaveDiagnostics end = meter.Read(copy, null, null);
        return (end.Mass - start.Mass, end.Energy(default) - start.Energy(default));
    }
}
