using NlsSweep.Sweeps.Results;

namespace NlsSweep.Sweeps.Exports;

/// <summary>A group in a file, which stores columns and labels their dimensions as its format does.</summary>
internal interface IArrayGroup
{
    Dimension AddCoordinate(string name, double[] values);

    /// <summary>Adds an empty array for each column.</summary>
    ColumnArray[] AddArrays(IEnumerable<(string Name, CellType Type)> columns, Dimension[] dimensions);
}
