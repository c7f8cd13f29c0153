base: dresden-bachelor
title: {de: 'TU Dresden, Lehramt Physik', en: 'TU Dresden, teacher training'}
description: TU Dresden, "Einführung in das Physikalische Praktikum" (2023), for future teachers.
systematic: maximum
stat_correlations: false
