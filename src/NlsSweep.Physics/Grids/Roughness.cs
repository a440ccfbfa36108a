namespace NlsSweep.Physics.Grids;

/// <summary>The sixteenth differences of samples, divided by 2¹⁶. They vanish where a function is smooth on the scale of a cell.</summary>
/// <remarks>
/// Where the slope changes by B, samples a distance h apart are wrong as a delta of strength up to B·h²/12 would be. The sizes of these
/// differences add up to between 1.3 and 3 times that strength over h.
/// </remarks>
internal static class Roughness
{
    /// <summary>The cells to each side that a difference reads.</summary>
    public const int Reach = 8;

    /// <param name="values">The samples.</param>
    /// <param name="stride">How far apart in memory the neighbours along the axis lie.</param>
    /// <param name="side">How many lie along it.</param>
    /// <param name="wraps">Whether its ends meet. Otherwise the differences that would reach beyond them are zero.</param>
    public static double[] Along(double[] values, int stride, int side, bool wraps)
    {
        (var differences, var line) = (new double[values.Length], new double[side + (2 * Reach)]);
        for (int number = 0; number < values.Length / side; number++)
        {
            int first = (number / stride * stride * side) + (number % stride);
            for (int j = 0; j < line.Length; j++)
            {
                line[j] = values[first + ((j - Reach + (Reach * side)) % side * stride)];
            }

            for (int length = line.Length - 2; length >= side; length -= 2)
            {
                for (int j = 0; j < length; j++)
                {
                    line[j] = (line[j] - (2 * line[j + 1]) + line[j + 2]) / 4;
                }
            }

            for (int j = wraps ? 0 : Reach; j < side - (wraps ? 0 : Reach); j++)
            {
                differences[first + (j * stride)] = line[j];
            }
        }

        return differences;
    }

    /// <summary>The same on a line with open ends.</summary>
    public static double[] Of(double[] values) => Along(values, 1, values.Length, wraps: false);
}
