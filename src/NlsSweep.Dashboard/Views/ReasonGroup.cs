using System.Text.RegularExpressions;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Dashboard.Views;

/// <summary>The rows whose reasons differ only in their numbers.</summary>
/// <param name="Status">Their status.</param>
/// <param name="Count">How many they are.</param>
/// <param name="Point">The first.</param>
/// <param name="Reason">Its reason.</param>
internal sealed partial record ReasonGroup(string Status, int Count, long Point, string Reason)
{
    public static async Task<ReasonGroup[]> OfAsync(RowCache cache)
    {
        await cache.CatchUpAsync();
        return
        [
            .. from one in cache.Rows.Index()
               where one.Item?.Reason is not null
               group one by (one.Item!.Status, Numbers().Replace(one.Item.Reason!, "")) into kind
               orderby kind.Key.Status.IsFailure descending, kind.Count() descending
               select new ReasonGroup(kind.Key.Status.Word, kind.Count(), cache.PointAt(kind.First().Index), kind.First().Item!.Reason!),
        ];
    }

    [GeneratedRegex(@"-?[\d.,]*\d(E[-+]?\d+)?", RegexOptions.IgnoreCase)]
    private static partial Regex Numbers();
}
