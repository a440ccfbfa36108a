using System.Collections;
using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace NlsSweep.Fixtures;

/// <summary>Makes records with a different value in every property at any depth, to show that a stored type drops none.</summary>
internal static class Filled
{
    private const BindingFlags Members = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    /// <param name="concrete">The types that stand in for abstract ones.</param>
    public static T Make<T>(params Type[] concrete)
    {
        int count = 0;
        return (T)Make(typeof(T), [])!;

        // A type that holds itself, as an outcome holds the next, is made twice.
        object? Make(Type declared, Type[] around) => (Nullable.GetUnderlyingType(declared) ?? declared) switch
        {
            var type when around.Count(type) == 2 => null,
            var type when type == typeof(bool) => true,
            var type when type == typeof(string) || type.IsPrimitive => Convert.ChangeType(++count, type, null),
            var type when type == typeof(Guid) => Guid.NewGuid(),
            var type when type == typeof(DateTime) => DateTime.UnixEpoch.AddDays(++count),
            var type when type == typeof(Dictionary<string, int>) => new Dictionary<string, int> { ["key"] = ++count },
            { IsGenericType: true } type when type.GetGenericTypeDefinition() == typeof(ImmutableDictionary<,>) => type.GetMethod("Add")!
                .Invoke(type.GetField("Empty")!.GetValue(null), Array.ConvertAll(type.GenericTypeArguments, part => Make(part, around))),
            { IsEnum: true } type => Enum.GetValues(type).Cast<object>().Last(),
            var type when type.IsAssignableTo(typeof(IEnumerable)) =>
                MakeArray(type.GetElementType() ?? type.GenericTypeArguments[0], around),
            { IsAbstract: true } type => Make(concrete.Single(type.IsAssignableFrom), around),
            var type => MakeRecord(type, [.. around, type]),
        };

        Array MakeArray(Type element, Type[] around)
        {
            object?[] items = Make(element, around) is { } first ? [first, Make(element, around)] : [];
            var array = Array.CreateInstance(element, items.Length);
            Array.Copy(items, array, items.Length);
            return array;
        }

        object MakeRecord(Type type, Type[] around)
        {
            object record = RuntimeHelpers.GetUninitializedObject(type);
            Array.ForEach(type.GetFields(Members), field => field.SetValue(record, Make(field.FieldType, around)));
            return record;
        }
    }

    /// <summary>A line for each value in a record, such as "Outcome.Limits.Omega = 3".</summary>
    public static IEnumerable<string> Values(object? value, string path = "") => value switch
    {
        null or IConvertible or Guid => [$"{path} = {value}"],
        IEnumerable items => items.Cast<object?>().SelectMany((item, index) => Values(item, $"{path}[{index}]")),
        _ => value.GetType().GetFields(Members)
            .SelectMany(field => Values(field.GetValue(value), $"{path}.{field.Name.TrimStart('<').Split('>')[0]}".TrimStart('.'))),
    };
}
