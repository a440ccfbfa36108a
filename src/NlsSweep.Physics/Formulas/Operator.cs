namespace NlsSweep.Physics.Formulas;

/// <summary>A binary operator, whose value is its symbol.</summary>
internal enum Operator
{
    Add = '+',
    Subtract = '-',
    Multiply = '*',
    Divide = '/',
    Power = '^',

    // These stand only in conditions, and give one or zero.
    Less = '<',
    AtMost = '≤',
    Equal = '=',
    And = '&',
    Or = '|',
}
