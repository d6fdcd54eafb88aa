import WeakPB.Reductions.Committee
import WeakPB.Reductions.DynamicProgram
import WeakPB.Reductions.HittingSet
import WeakPB.Reductions.SinglePeaked
/-! # The constructions here are the notebooks'. Written by `tests/paper/test_lean_constructions.py`. -/
namespace WeakPB

example : subsetSumToGreedy [7, 1, 5, 9] 8 =
  ⟨[7, 1, 5, 9, 8], 8, [[[0], [4], [1], [2], [3]], [[1], [4], [0], [2], [3]], [[2], [4], [0], [1], [3]], [[3], [4], [0], [1], [2]]], 8⟩ := by decide +kernel
example : subsetSumToWorthy [7, 1, 5, 9] 8 =
  ⟨[7, 1, 5, 9], 8, [[[0, 1, 2, 3]]], 8⟩ := by decide +kernel
example : subsetSumToNeed [7, 1, 5, 9] 8 =
  ⟨[7, 1, 5, 9], 8, [[[0, 1, 2, 3]]], -1⟩ := by decide +kernel
example : vertexCoverToGreedy 5 [(1, 4), (2, 3), (0, 3)] 3 =
  ⟨[1, 1, 1, 1, 1, 2], 3, [[[1], [4], [5], [0], [2], [3]], [[2], [3], [5], [0], [1], [4]], [[0], [3], [5], [1], [2], [4]]], 3⟩ := by decide +kernel
example : vertexCoverToWorthy 5 [(1, 4), (2, 3), (0, 3)] 3 (fun j => [3, 3, 2, 1, 1].getD (j - 1) 1) 3 =
  ⟨[2, 2, 2, 2, 2, 4, 3, 2], 6, [[[1, 4], [5], [6], [7], [0], [2], [3]], [[2, 3], [5], [6], [7], [0], [1], [4]], [[0, 3], [5], [6], [7], [1], [2], [4]]], 3⟩ := by decide +kernel
example : cliqueToNeed 5 [(1, 4), (2, 3), (0, 3)] 3 =
  ⟨[1, 1, 1, 1, 1], 2, [[[0, 2, 3], [1, 4]], [[0, 1, 4], [2, 3]], [[1, 2, 4], [0, 3]]], -3⟩ := by decide +kernel
example : committeeToNeed 5 [[1, 2, 0, 3, 4], [4, 1, 3, 0, 2]] 3 4 1 =
  ⟨[1, 1, 1, 1, 1], 3, [[[1], [2], [0], [3], [4]], [[4], [1], [3], [0], [2]]], -4⟩ := by decide +kernel
example : committeeToNeed 5 [[1, 2, 0, 3, 4], [4, 1, 3, 0, 2]] 3 4 3 =
  ⟨[3, 3, 3, 3, 3], 9, [[[1], [2], [0], [3], [4]], [[4], [1], [3], [0], [2]]], -4⟩ := by decide +kernel
example : hittingSetToNeed 3 [[0, 1, 2], [1]] 3 =
  ⟨[9, 9, 9, 10, 10, 10, 12, 12, 12], 31, [[[0, 1, 2, 3, 4, 5, 6, 7, 8]], [[3, 4, 5, 6, 7, 8], [0, 1, 2]], [[6, 7, 8], [0, 1, 2, 3, 4, 5]], [[1, 3, 4, 5, 6, 7, 8], [0, 2]], [[0, 2, 4, 6, 7, 8], [1, 3, 5]], [[0, 2, 3, 5, 7], [1, 4, 6, 8]]], -10⟩ := by decide +kernel
example : hittingSetToWorthy 3 [[0, 1, 2], [1]] 3 =
  ⟨[12, 11, 10, 40, 40, 40], 39, [[[0], [3], [1], [4], [2], [5]], [[3], [0], [1], [4], [5], [2]]], 2⟩ := by decide +kernel
example : (List.range' 1 6).map (pairsWorth 3 3) = [12, 11, 11, 10, 10, 9] := by decide +kernel
example : subsetSumToGreedy [2, 5] 2 =
  ⟨[2, 5, 2], 2, [[[0], [2], [1]], [[1], [2], [0]]], 2⟩ := by decide +kernel
example : subsetSumToWorthy [2, 5] 2 =
  ⟨[2, 5], 2, [[[0, 1]]], 2⟩ := by decide +kernel
example : subsetSumToNeed [2, 5] 2 =
  ⟨[2, 5], 2, [[[0, 1]]], -1⟩ := by decide +kernel
example : vertexCoverToGreedy 5 [(1, 4), (0, 4), (0, 3)] 3 =
  ⟨[1, 1, 1, 1, 1, 2], 3, [[[1], [4], [5], [0], [2], [3]], [[0], [4], [5], [1], [2], [3]], [[0], [3], [5], [1], [2], [4]]], 3⟩ := by decide +kernel
example : vertexCoverToWorthy 5 [(1, 4), (0, 4), (0, 3)] 3 (fun j => [1, 0, 0].getD (j - 1) 0) 1 =
  ⟨[1, 1, 1, 1, 1, 1], 3, [[[1, 4], [5], [0], [2], [3]], [[0, 4], [5], [1], [2], [3]], [[0, 3], [5], [1], [2], [4]]], 3⟩ := by decide +kernel
example : cliqueToNeed 5 [(1, 4), (0, 4), (0, 3)] 3 =
  ⟨[1, 1, 1, 1, 1], 2, [[[0, 2, 3], [1, 4]], [[1, 2, 3], [0, 4]], [[1, 2, 4], [0, 3]]], -3⟩ := by decide +kernel
example : committeeToNeed 5 [[3, 0, 1, 2, 4], [3, 2, 4, 0, 1]] 3 4 1 =
  ⟨[1, 1, 1, 1, 1], 3, [[[3], [0], [1], [2], [4]], [[3], [2], [4], [0], [1]]], -4⟩ := by decide +kernel
example : committeeToNeed 5 [[3, 0, 1, 2, 4], [3, 2, 4, 0, 1]] 3 4 3 =
  ⟨[3, 3, 3, 3, 3], 9, [[[3], [0], [1], [2], [4]], [[3], [2], [4], [0], [1]]], -4⟩ := by decide +kernel
example : hittingSetToNeed 3 [[0, 1], [2]] 1 =
  ⟨[3, 3, 3], 3, [[[0, 1], [2]], [[2], [0, 1]]], -2⟩ := by decide +kernel
example : hittingSetToWorthy 3 [[0, 1], [2]] 1 =
  ⟨[6, 5, 4, 8, 8, 8], 7, [[[0], [3], [1], [4], [5], [2]], [[3], [0], [4], [1], [2], [5]]], 2⟩ := by decide +kernel
example : (List.range' 1 6).map (pairsWorth 3 1) = [6, 5, 5, 4, 4, 3] := by decide +kernel
example : subsetSumToGreedy [2] 2 =
  ⟨[2, 2], 2, [[[0], [1]]], 2⟩ := by decide +kernel
example : subsetSumToWorthy [2] 2 =
  ⟨[2], 2, [[[0]]], 2⟩ := by decide +kernel
example : subsetSumToNeed [2] 2 =
  ⟨[2], 2, [[[0]]], -1⟩ := by decide +kernel
example : vertexCoverToGreedy 5 [(1, 3), (3, 4), (0, 3)] 2 =
  ⟨[1, 1, 1, 1, 1, 1], 2, [[[1], [3], [5], [0], [2], [4]], [[3], [4], [5], [0], [1], [2]], [[0], [3], [5], [1], [2], [4]]], 3⟩ := by decide +kernel
example : vertexCoverToWorthy 5 [(1, 3), (3, 4), (0, 3)] 2 (fun j => [3, 3, 2, 1, 1].getD (j - 1) 1) 3 =
  ⟨[2, 2, 2, 2, 2, 4, 3, 2], 4, [[[1, 3], [5], [6], [7], [0], [2], [4]], [[3, 4], [5], [6], [7], [0], [1], [2]], [[0, 3], [5], [6], [7], [1], [2], [4]]], 3⟩ := by decide +kernel
example : cliqueToNeed 5 [(1, 3), (3, 4), (0, 3)] 2 =
  ⟨[1, 1, 1, 1, 1], 3, [[[0, 2, 4], [1, 3]], [[0, 1, 2], [3, 4]], [[1, 2, 4], [0, 3]]], -5⟩ := by decide +kernel
example : committeeToNeed 5 [[0, 1, 3, 2, 4], [4, 3, 2, 1, 0]] 2 2 1 =
  ⟨[1, 1, 1, 1, 1], 2, [[[0], [1], [3], [2], [4]], [[4], [3], [2], [1], [0]]], -2⟩ := by decide +kernel
example : committeeToNeed 5 [[0, 1, 3, 2, 4], [4, 3, 2, 1, 0]] 2 2 3 =
  ⟨[3, 3, 3, 3, 3], 6, [[[0], [1], [3], [2], [4]], [[4], [3], [2], [1], [0]]], -2⟩ := by decide +kernel
example : hittingSetToNeed 3 [[0, 1, 2], [1]] 2 =
  ⟨[5, 5, 5, 6, 6, 6], 11, [[[0, 1, 2, 3, 4, 5]], [[3, 4, 5], [0, 1, 2]], [[1, 3, 4, 5], [0, 2]], [[0, 2, 4], [1, 3, 5]]], -6⟩ := by decide +kernel
example : hittingSetToWorthy 3 [[0, 1, 2], [1]] 2 =
  ⟨[9, 8, 7, 21, 21, 21], 20, [[[0], [3], [1], [4], [2], [5]], [[3], [0], [1], [4], [5], [2]]], 2⟩ := by decide +kernel
example : (List.range' 1 6).map (pairsWorth 3 2) = [9, 8, 8, 7, 7, 6] := by decide +kernel
example : subsetSumToGreedy [9, 3] 6 =
  ⟨[9, 3, 6], 6, [[[0], [2], [1]], [[1], [2], [0]]], 6⟩ := by decide +kernel
example : subsetSumToWorthy [9, 3] 6 =
  ⟨[9, 3], 6, [[[0, 1]]], 6⟩ := by decide +kernel
example : subsetSumToNeed [9, 3] 6 =
  ⟨[9, 3], 6, [[[0, 1]]], -1⟩ := by decide +kernel
example : vertexCoverToGreedy 5 [(3, 4), (0, 1), (1, 4)] 2 =
  ⟨[1, 1, 1, 1, 1, 1], 2, [[[3], [4], [5], [0], [1], [2]], [[0], [1], [5], [2], [3], [4]], [[1], [4], [5], [0], [2], [3]]], 3⟩ := by decide +kernel
example : vertexCoverToWorthy 5 [(3, 4), (0, 1), (1, 4)] 2 (fun j => [4, 2, 1].getD (j - 1) 1) 1 =
  ⟨[2, 2, 2, 2, 2, 3], 4, [[[3, 4], [5], [0], [1], [2]], [[0, 1], [5], [2], [3], [4]], [[1, 4], [5], [0], [2], [3]]], 3⟩ := by decide +kernel
example : cliqueToNeed 5 [(3, 4), (0, 1), (1, 4)] 2 =
  ⟨[1, 1, 1, 1, 1], 3, [[[0, 1, 2], [3, 4]], [[2, 3, 4], [0, 1]], [[0, 2, 3], [1, 4]]], -5⟩ := by decide +kernel
example : committeeToNeed 5 [[4, 1, 0, 3, 2], [3, 1, 0, 2, 4]] 2 2 1 =
  ⟨[1, 1, 1, 1, 1], 2, [[[4], [1], [0], [3], [2]], [[3], [1], [0], [2], [4]]], -2⟩ := by decide +kernel
example : committeeToNeed 5 [[4, 1, 0, 3, 2], [3, 1, 0, 2, 4]] 2 2 3 =
  ⟨[3, 3, 3, 3, 3], 6, [[[4], [1], [0], [3], [2]], [[3], [1], [0], [2], [4]]], -2⟩ := by decide +kernel
example : hittingSetToNeed 3 [[0, 1], [2]] 1 =
  ⟨[3, 3, 3], 3, [[[0, 1], [2]], [[2], [0, 1]]], -2⟩ := by decide +kernel
example : hittingSetToWorthy 3 [[0, 1], [2]] 1 =
  ⟨[6, 5, 4, 8, 8, 8], 7, [[[0], [3], [1], [4], [5], [2]], [[3], [0], [4], [1], [2], [5]]], 2⟩ := by decide +kernel
example : (List.range' 1 6).map (pairsWorth 3 1) = [6, 5, 5, 4, 4, 3] := by decide +kernel
example : dynamicProgram greedy .cardinality
  (election [2, 3, 2, 3] 7 [[[2], [3], [1], [0]]]) 4 = [3, 2] := by decide +kernel
example : dynamicProgram (worthy (worth [7, 6, 5, 4])) .cost
  (election [2, 3, 2, 3] 7 [[[2], [3], [1], [0]]]) 28 = [2, 1, 0] := by decide +kernel
example : dynamicProgram greedy .cardinality
  (election [2, 2, 4, 3, 4] 6 [[[0], [4], [2], [1], [3]], [[1], [3], [4], [2], [0]], [[3], [0], [2], [1], [4]]]) 15 = [3, 0] := by decide +kernel
example : dynamicProgram (worthy (worth [6, 5, 4, 3, 2])) .cost
  (election [2, 2, 4, 3, 4] 6 [[[0], [4], [2], [1], [3]], [[1], [3], [4], [2], [0]], [[3], [0], [2], [1], [4]]]) 90 = [2, 0] := by decide +kernel
example : dynamicProgram greedy .cardinality
  (election [2, 4, 1] 3 [[[2], [1], [0]]]) 3 = [2] := by decide +kernel
example : dynamicProgram (worthy (worth [3, 2, 1])) .cost
  (election [2, 4, 1] 3 [[[2], [1], [0]]]) 9 = [2] := by decide +kernel
example : dynamicProgram greedy .cardinality
  (election [1, 2, 2, 2] 2 [[[0], [2], [1], [3]], [[1], [0], [2], [3]]]) 8 = [0] := by decide +kernel
example : dynamicProgram (worthy (worth [2, 1, 0, 0])) .cost
  (election [1, 2, 2, 2] 2 [[[0], [2], [1], [3]], [[1], [0], [2], [3]]]) 16 = [0] := by decide +kernel

end WeakPB
