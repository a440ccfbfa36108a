namespace NlsSweep.Physics.Formulas;

/// <summary>A binary operator, whose value is its symbol.</summary>
internal enum Operator
{
    Add = '+',
    Subtract = '-',
    Multiply = '*',
    Divide = '/',
    Power = '^',

    // These two are written as functions.
    Min = '↓',
    Max = '↑',

    // These stand in conditions or in brackets of their own, and give one or zero.
    Less = '<',
    AtMost = '≤',
    Equal = '=',
    And = '&',
    Or = '|',
}
