using System.Data.Common;
using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Storage;

/// <summary>A problem's key as the tables hold it.</summary>
internal static class KeyColumn
{
    extension(ProblemKey key)
    {
        public byte[] Bytes => key.Value.ToByteArray(bigEndian: true);
    }

    extension(DbDataReader row)
    {
        /// <summary>The key in the row's first column.</summary>
        public ProblemKey Key => new(new Guid((byte[])row[0], bigEndian: true));
    }
}
