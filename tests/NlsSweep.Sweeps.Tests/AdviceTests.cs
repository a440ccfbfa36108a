namespace NlsSweep.Sweeps.Tests;

/// <summary>Habits from other programs get one message that says what to write, or none where they are right.</summary>
public sealed class AdviceTests
{
    [Theory]
    [InlineData("record: {fields: true}", "'fields' takes times, not 'true'. Write 'fields: [0, 5, 10]'")]
    [InlineData("record: {fields: No}", "'fields' takes times, not 'No'.")]
    [InlineData("sweep: {v0: {from: 0, stop: 1, step: 0.5}}", "unknown key 'stop' in the range of 'v0'. Did you mean 'to'?")]
    [InlineData("sweep: {v0: {start: 0, to: 1, count: 3}}", "Did you mean 'from'?")]
    [InlineData("sweep: {v0: {from: 0, to: 1, num: 3}}", "Did you mean 'count'?")]
    [InlineData("sweep: {v0: {from: 0, stop: 2, to: 1, count: 3}}", "Did you mean 'to'?")]
    [InlineData("sweep: {sample: {count: 4, v0: {from: 0, stop: 1}}}", "Did you mean 'to'?")]
    [InlineData("record: {fields: {from: 0, stop: 1, count: 3}}", "Did you mean 'to'?")]
    [InlineData("sweep: {v0: [0,5, 1,5]}", "looks like a decimal comma")]
    public void AMistakeGetsOneMessage(string text, string message) => Assert.Contains(message, Assert.Single(Yaml.Read(text).Messages));

    [Theory]
    [InlineData("sweep: {v0: [1,2]}", 2)]
    [InlineData("sweep: {v0: [0,5]}", 2)]
    [InlineData("sweep: {v0: [1,2,3]}", 3)]
    [InlineData("record: {fields: [1,2]}", 1)]
    [InlineData("record: {fields: on}\nsweep: {on: [1,2]}", 2)]
    public void OrdinaryYamlGetsNone(string text, long points) => Assert.Equal(points, Yaml.Plan(text).Count);
}
