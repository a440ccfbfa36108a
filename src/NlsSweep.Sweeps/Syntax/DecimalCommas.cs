namespace NlsSweep.Sweeps.Syntax;

/// <summary>To YAML, <c>[0,5, 1,5]</c> is four whole numbers. Only the spacing shows that two decimals were meant.</summary>
internal static class DecimalCommas
{
    /// <exception cref="MistakeException">The list reads better with decimal commas.</exception>
    public static void Check(Node.Sequence list, Findings findings)
    {
        List<List<Node.Scalar>> runs = Runs(list);
        if (runs.Find(run => run.Count > 1 && run.TrueForAll(IsWhole)) is not [var whole, var fraction, ..] suspect)
        {
            return;
        }

        bool spacedAsDecimals = runs.Count > 1 && runs.TrueForAll(run => run.Count <= 2);
        bool padded = suspect.Skip(1).Any(item => item.Text is ['0', >= '0' and <= '9', ..]);
        bool repeats = suspect.Count > 2 && suspect.DistinctBy(item => item.Text).Count() < suspect.Count;
        string pair = $"{whole.Text},{fraction.Text}";
        string advice = $"Write {whole.Text}.{fraction.Text} for one value, or put a space after the comma for two.";
        if (spacedAsDecimals || padded || repeats)
        {
            throw whole.Mistake($"'{pair}' looks like a decimal comma. {advice}");
        }

        // A list with no space at all, such as [1,2], is ordinary YAML.
        if (suspect.Count == 2 && runs.Count > 1)
        {
            findings.Warn(whole.Line, $"'{pair}' is read as two values. {advice}");
        }
    }

    /// <summary>Groups the items that have only a comma between two digits to part them.</summary>
    private static List<List<Node.Scalar>> Runs(Node.Sequence list)
    {
        List<List<Node.Scalar>> runs = [];
        foreach (Node.Scalar item in list.Items.OfType<Node.Scalar>())
        {
            if (runs is [.., [.., var last] run] && item.Start == last.End + 1 && item.Text is [>= '0' and <= '9', ..])
            {
                run.Add(item);
            }
            else
            {
                runs.Add([item]);
            }
        }

        return runs;
    }

    private static bool IsWhole(Node.Scalar item) => item.Text is [.., >= '0' and <= '9'] && !item.Text.Contains('.');
}
